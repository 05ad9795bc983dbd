package setpack

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/internal/parallel"
)

const defaultBatch = 8

// prices is a choice of multipliers for the item, count, budget and cut rows. Any
// choice gives a valid bound, so the bound does not rest on the LP solver.
type prices struct {
	gains     []float64
	penalties RankOneCuts
	parities  *SubsetRowCuts
	// base is the Lagrangian bound less the groups' best columns.
	base float64
	// dearness is what a unit of cost counts for, given the budget. Pricers see all else divided by it.
	dearness float64
	// groupCharges is what the side constraints charge each column of a group.
	groupCharges []float64
}

func (m *master) prices() *prices {
	duals, r := m.result.Duals, m.rules
	p := &prices{gains: make([]float64, len(m.problem.Items)), base: m.model.Constant(), dearness: 1}
	itemCharges := make([]float64, len(m.problem.Items))
	p.groupCharges = make([]float64, len(m.problem.Fleet))
	for k, row := range m.problem.Rows {
		dual := max(duals[int(m.budgetRow())+k], 0)
		p.base += dual * row.Upper
		p.dearness += dual * row.Cost
		for i, coef := range row.Items {
			itemCharges[i] += dual * coef
		}
		for g, coef := range row.Groups {
			p.groupCharges[g] += dual * coef
		}
	}
	countPrice := duals[m.countRow()]
	p.base += max(countPrice*r.minCount, countPrice*r.maxCount)
	p.base += max(-m.node.shortfallPrice-countPrice, 0) * r.minCount
	for i := range p.gains {
		p.gains[i] = -duals[i] / p.dearness
		p.base += max(m.prize(i)-itemCharges[i]-countPrice*float64(m.problem.weight(i))+duals[i], 0)
	}
	cutPrices := slices.Clone(duals[m.firstCut():])
	for k, c := range m.node.cuts {
		if cutPrices[k] <= 1e-9 {
			cutPrices[k] = 0
		}
		p.base += cutPrices[k] * c.limit()
	}
	p.charge(m, cutPrices)
	for _, c := range r.taken {
		p.base -= p.dearness*r.charge(c) + p.groupCharges[c.Group]
		for _, e := range m.entriesOf(c) {
			if row := int(e.Row); row < len(p.gains) {
				p.base -= duals[row]
			} else if row >= m.firstCut() {
				p.base -= e.Coef * cutPrices[row-m.firstCut()]
			}
		}
	}
	return p
}

// charge puts the cuts' prices in the form that pricers take.
func (p *prices) charge(m *master, cutPrices []float64) {
	p.penalties.shares = make([][]share, m.countRow())
	if m.problem.paths() {
		p.parities = newParities(len(p.gains), m.node.cuts, func(k int) bool { return cutPrices[k] > 0 })
	}
	for k, c := range m.node.cuts {
		if price := cutPrices[k] / p.dearness; m.problem.paths() {
			p.parities.prices[k] = price
		} else if price > 0 {
			c.addShares(p.penalties.shares, len(p.penalties.cuts))
			p.penalties.cuts = append(p.penalties.cuts, chargedCut{c.divisor, price})
		}
	}
}

func (p *prices) penaltiesOf(m *master, group int) RankOneCuts {
	penalties := p.penalties
	penalties.load = make([]int32, len(penalties.cuts))
	penalties.Push(int32(m.groupRow(group)))
	return penalties
}

// crew is the pricers that one master may run at once.
type crew struct {
	pricers []Pricer
	gains   [][]float64 // scratch, by pricer
}

func newCrew(p *Problem, threads int) *crew {
	c := &crew{}
	for range threads {
		c.pricers, c.gains = append(c.pricers, p.NewPricer()), append(c.gains, make([]float64, len(p.Items)))
	}
	return c
}

// round is the pricing of one LP solution.
type round struct {
	master *master
	prices *prices
	// floors has each group's first, and excess bounds how far its columns are above that.
	floors, excess []float64
	// joint bounds the excess of all the columns of a solution together. seen is that among the columns found.
	joint, seen float64
	// open lists the groups whose search was cut short.
	open []int
	// groups is how many were open at first.
	groups  int
	gaveUp  bool
	columns []*Column
}

func newRound(m *master) *round {
	groups := len(m.problem.Fleet)
	r := &round{master: m, prices: m.prices(), floors: make([]float64, groups), excess: make([]float64, groups), joint: math.Inf(1)}
	for g, fleet := range m.rules.fleet {
		if fleet == 0 {
			continue
		}
		if r.floors[g] = m.result.Duals[m.groupRow(g)]; m.rules.leastFleet[g] == 0 {
			r.floors[g] = max(r.floors[g], 0)
		}
		r.open, r.excess[g], r.groups = append(r.open, g), math.Inf(1), r.groups+1
	}
	return r
}

// price searches the open groups in parallel. The outcome does not depend on the number of threads.
func (r *round) price(ctx context.Context, c *crew, effort int) {
	queries, remainingBound := make([]*PricingProblem, len(r.open)), slices.Repeat([]float64{math.Inf(1)}, len(r.open))
	if pricer, shares := c.pricers[0].(JointPricer); shares {
		r.priceShared(ctx, pricer, effort, queries, remainingBound)
	} else {
		// Groups skipped when ctx ends stay open, which is all there is to handle.
		_ = parallel.For(ctx, len(c.pricers), len(r.open), func(worker, n int) {
			queries[n] = r.query(r.open[n], c.gains[worker], effort)
			remainingBound[n] = c.pricers[worker].Price(ctx, queries[n])
		})
	}
	var open []int
	for n, g := range r.open {
		if queries[n] == nil || !r.take(queries[n], remainingBound[n]) {
			open = append(open, g)
		}
	}
	r.open = open
}

func (r *round) priceShared(ctx context.Context, pricer JointPricer, effort int, queries []*PricingProblem, remainingBound []float64) {
	for n, g := range r.open {
		queries[n] = r.query(g, make([]float64, len(r.prices.gains)), effort)
	}
	r.seen = 0
	for n, first := range queries {
		differs := func(q *PricingProblem) bool { return !slices.Equal(q.ItemProfits, first.ItemProfits) }
		alike := slices.DeleteFunc(slices.Clone(queries), differs)
		if alike[0] != first {
			continue
		}
		excess, finished := pricer.PriceAll(ctx, alike)
		r.seen += r.prices.dearness * excess
		for k := n; k < len(queries) && finished; k++ {
			if !differs(queries[k]) {
				remainingBound[k] = math.Inf(-1)
			}
		}
	}
	if len(r.open) == r.groups && !slices.Contains(remainingBound, math.Inf(1)) {
		r.joint = r.seen + r.master.problem.minImprovement()*float64(len(r.prices.gains))
	}
}

// take reports whether a group's search is finished.
func (r *round) take(q *PricingProblem, remainingBound float64) bool {
	g, best, dearness := q.Group, q.Best(), r.prices.dearness
	r.excess[g], r.gaveUp = min(r.excess[g], dearness*(max(best, remainingBound)+q.MinCost)-r.floors[g]-r.prices.groupCharges[g]), r.gaveUp || q.GaveUp
	for _, o := range q.found {
		r.columns = append(r.columns, o.column)
	}
	return remainingBound <= best
}

func (r *round) query(group int, gains []float64, effort int) *PricingProblem {
	m, rules := r.master, r.master.rules
	for i, gain := range r.prices.gains {
		if gains[i] = gain; !rules.open(int32(i), group) {
			gains[i] = Banned
		}
	}
	for _, i := range rules.banned[group] {
		gains[i] = Banned
	}
	return &PricingProblem{
		Group: group, ItemProfits: gains, MinCost: rules.minCost[group], MaxCost: rules.maxCost[group],
		Together: slices.Clip(rules.together), Apart: slices.Clip(rules.apart),
		ForcedArcs: slices.Clip(rules.adjacent), ForbiddenArcs: slices.Clip(rules.parted),
		RankOneCuts: r.prices.penaltiesOf(m, group), SubsetRowCuts: r.prices.parities, Effort: effort, paths: m.problem.paths(),
		floor: (r.floors[group]+r.prices.groupCharges[group]+m.problem.minImprovement())/r.prices.dearness - rules.minCost[group],
		keep:  cmp.Or(m.problem.Batch, defaultBatch),
	}
}

// bound returns the Lagrangian bound of the node.
func (r *round) bound() float64 {
	excess := 0.0
	for g, fleet := range r.master.rules.fleet {
		excess += float64(fleet) * r.excess[g]
	}
	return r.baseBound() + min(excess, r.joint)
}

// baseBound is the bound if no column is above its floor.
func (r *round) baseBound() float64 {
	rules, bound := r.master.rules, r.prices.base
	for g, fleet := range rules.fleet {
		bound += max(float64(fleet)*r.floors[g], float64(rules.leastFleet[g])*r.floors[g])
	}
	return bound
}

// nearlyDone reports whether the columns found could do so little that a thorough search should now cut the bound.
func (r *round) nearlyDone() bool {
	const worthwhile = 40
	n := r.master.node
	return r.master.problem.paths() && worthwhile*r.seen < n.bound-n.value
}
