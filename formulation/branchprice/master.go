package branchprice

import (
	"context"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
)

// safePrize, in ticks, is a prize that an LP solver handles with ease.
const safePrize = 10_000_000

// master is the set-packing problem of a carpool, with an item for each passenger and a group for each driver.
//
// The value of a solution is prize x served + rest, where the rest lies in a range that the drivers' limits
// give. Every prize that is larger than that range ranks the solutions alike: first by served, and then by the
// rest. So a huge prize, which would drown the detours in rounding error, is replaced by a smaller one.
type master struct {
	setpack.Problem
	// objective converts ticks.
	objective func(ticks int64) float64
	// The rest is between Constant - maxDetours and Constant + maxSavings.
	maxDetours, maxSavings int64
	// prize is that of the instance, and masterPrize that of the items.
	prize, masterPrize int64
	seats              int
	// drivers and passengers give the index in the instance of each group and each item.
	drivers, passengers []int
}

func newMaster(objective func(int64) float64, newPricer func() setpack.Pricer) *master {
	return &master{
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
	m.drivers = append(m.drivers, len(m.Fleet))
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
	m.passengers = append(m.passengers, len(m.Items))
	m.Items = append(m.Items, setpack.Item{Prize: float64(prize), Required: required})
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

func (m *master) solve(
	ctx context.Context, start []setpack.Column, opts formulation.Options,
) (setpack.Result, formulation.Outcome, error) {
	solving := setpack.Options{Solver: opts.Solver, Start: start, Threads: opts.Threads, Proof: opts.Certify}
	if opts.Certify {
		m.restorePrize()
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
