package branchprice

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
)

// safePrize, in ticks, is a prize that an LP solver handles with ease.
const safePrize = 10_000_000

// master is the set-packing problem of a part, with an item for each passenger and a group for each driver.
//
// The value of a solution is prize x served + rest, where the rest lies in a range that the drivers' limits
// give. Every prize that is larger than that range ranks the solutions alike: first by served, and then by the
// rest. So a huge prize, which would drown the detours in rounding error, is replaced by a smaller one.
type master struct {
	setpack.Problem
	*part
	// objective converts ticks.
	objective func(ticks int64) float64
	// The rest is between Constant - maxDetours and Constant + maxSavings.
	maxDetours, maxSavings int64
	// prize is that of the instance, and masterPrize that of the items.
	prize, masterPrize int64
	seats              int
	// capsDuals is set if pricing is so dear that it pays to take more rounds, each under small duals.
	capsDuals bool
}

func newMaster(p *part, objective func(int64) float64, newPricer func() setpack.Pricer) *master {
	return &master{
		part:      p,
		objective: objective,
		Problem: setpack.Problem{
			Integral:   true,
			CountFirst: true,
			Cuts:       []setpack.Separator{setpack.SeparateRankOne()},
			Branching: []setpack.BranchingRule{
				setpack.BranchOnCost(), setpack.BranchOnItems(), setpack.BranchOnAssignments(),
			},
			NewPricer: newPricer,
		},
	}
}

// addDriver takes the cost of their driving alone, and the most that a route can add to it.
// Drivers of one class are interchangeable.
func (m *master) addDriver(class int, alone, maxDetour int64) {
	m.Fleet = append(m.Fleet, 1)
	m.GroupClasses = append(m.GroupClasses, class)
	m.Constant -= float64(alone)
	m.MaxCost = max(m.MaxCost, float64(maxDetour))
	m.maxDetours += maxDetour
}

// setPrize comes after the drivers and before the passengers.
func (m *master) setPrize(prize int64) {
	m.prize = prize
	m.masterPrize = min(prize, max(m.maxDetours+m.maxSavings+1, safePrize))
}

// addPassenger takes the number of their seats that earn the prize, and the driving that is saved if they ride.
func (m *master) addPassenger(seats int, saving int64, required bool) {
	prize := m.masterPrize*int64(seats) + saving
	// The LP likes to run a fraction of a car, so the search branches early on how many stay at home.
	staysAtHome := seats == 0
	m.Items = append(m.Items, setpack.Item{Prize: float64(prize), Required: required, CountedApart: staysAtHome})
	m.CountWeights = append(m.CountWeights, seats)
	m.seats += seats
}

// restorePrize undoes the replacement of a huge prize, which a certificate can't express.
func (m *master) restorePrize() {
	for i, seats := range m.CountWeights {
		m.Items[i].Prize += float64((m.prize - m.masterPrize) * int64(seats))
	}
	m.masterPrize = m.prize
}

// trueValue converts a value or an upper bound of the master to one of the instance.
//
// A solution that serves n has a master value in (masterPrize x (n - 1), masterPrize x n] + Constant + maxSavings.
// That gives n for a solution, and for a bound the most that a solution within it can serve.
func (m *master) trueValue(value float64) float64 {
	if !(math.Abs(value) < math.Inf(1)) {
		return value
	}
	ticks := int64(value)
	if withheld := m.prize - m.masterPrize; withheld > 0 {
		served := math.Ceil((value - m.Constant - float64(m.maxSavings)) / float64(m.masterPrize))
		ticks += withheld * int64(min(served, float64(m.seats)))
	}
	return m.objective(ticks)
}

// trivialBound is the objective if everyone rode with no detour.
func (m *master) trivialBound() float64 {
	bound := m.Constant
	for _, item := range m.Items {
		bound += item.Prize
	}
	return m.trueValue(bound)
}

func (m *master) valueOf(columns []setpack.Column) float64 {
	value := m.Constant
	for _, c := range columns {
		value -= c.Cost
		for _, i := range c.Items {
			value += m.Items[i].Prize
		}
	}
	return value
}

func (m *master) countOf(columns []*setpack.Column) (seats int) {
	for _, c := range columns {
		for _, i := range c.Items {
			seats += m.CountWeights[i]
		}
	}
	return seats
}

// ownColumns picks the part's columns from those of the instance, and gives them the master's numbers.
func (m *master) ownColumns(columns []setpack.Column) (own []setpack.Column) {
	for _, c := range columns {
		if group, found := slices.BinarySearch(m.drivers, c.Group); found {
			own = append(own, setpack.Column{Group: group, Items: m.appendItems(nil, c.Items), Cost: c.Cost})
		}
	}
	return own
}

// instanceColumns gives a result the instance's numbers. If it has no solution, the part's share of the start stands.
func (m *master) instanceColumns(result setpack.Result, start []setpack.Column) (columns []setpack.Column) {
	if math.IsInf(result.Value, -1) {
		return slices.DeleteFunc(slices.Clone(start), func(c setpack.Column) bool {
			return !slices.Contains(m.drivers, c.Group)
		})
	}
	for _, c := range result.Columns {
		passengers := make([]int32, len(c.Items))
		for n, item := range c.Items {
			passengers[n] = int32(m.passengers[item])
		}
		columns = append(columns, setpack.Column{Group: m.drivers[c.Group], Items: passengers, Cost: c.Cost})
	}
	return columns
}

// capDuals guesses from a start what each of its passengers adds to the cost. It makes no guess if many are left
// out, since a seat is then worth a whole prize.
func (m *master) capDuals(start []setpack.Column) {
	const minServedShare = 0.9
	var served, riders int
	var totalCost float64
	for _, c := range start {
		totalCost += c.Cost
		riders += len(c.Items)
		for _, i := range c.Items {
			served += m.CountWeights[i]
		}
	}
	if float64(served) < minServedShare*float64(m.seats) {
		return
	}
	for _, c := range start {
		for _, i := range c.Items {
			m.Items[i].DualCap = c.Cost/float64(len(c.Items)) + totalCost/float64(riders) + 1
		}
	}
}

func (m *master) solve(
	ctx context.Context, start []setpack.Column, opts formulation.Options,
) (setpack.Result, formulation.Outcome, error) {
	solving := setpack.Options{Solver: opts.Solver, Start: start, Threads: opts.Threads, Proof: opts.Certify}
	if opts.Certify {
		m.restorePrize()
	}
	if m.capsDuals {
		m.capDuals(start)
	}
	if m.prize == m.masterPrize { // under a replaced prize, a small gap could hide a whole passenger
		solving.Gap = opts.Gap
	}
	if opts.Progress != nil {
		solving.Progress = func(value, bound float64) {
			if math.IsInf(value, -1) {
				value = math.NaN()
			}
			opts.Progress(m.trueValue(value), m.trueValue(bound))
		}
	}
	result, err := setpack.Solve(ctx, &m.Problem, solving)
	outcome := formulation.Outcome{
		Bound:      m.trueValue(result.Bound),
		LPBound:    m.trueValue(result.RootBound),
		MostServed: &result.MaxCount,
		Limit:      result.Limit,
		Nodes:      int64(result.Nodes),
		Cuts:       result.Cuts,
	}
	outcome.Certificate = m.certify(result)
	if outcome.Certificate != nil {
		outcome.Bound = outcome.Certificate.Bound
	}
	return result, outcome, err
}
