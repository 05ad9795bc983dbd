package setpack

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/carona/carona/internal/parallel"
)

const defaultBatch = 8

// prices is a choice of multipliers for the item, count, budget and cut rows. Any
// choice gives a valid bound, so the bound does not rest on the LP solver.
type prices struct {
	gains     []float64
	penalties Penalties
	// base is the Lagrangian bound less the groups' best columns.
	base float64
	// dearness is what a unit of cost counts for, given the budget. Pricers see all else divided by it.
	dearness float64
}

func (m *master) prices() *prices {
	duals, r := m.result.Duals, m.rules
	p := &prices{gains: make([]float64, len(m.problem.Items)), base: m.model.Constant(), dearness: 1}
	if m.problem.Budgeted {
		p.dearness += max(duals[m.budgetRow()], 0)
	}
	countPrice := duals[m.countRow()]
	p.base += max(countPrice*r.minCount, countPrice*r.maxCount)
	p.base += max(-m.node.shortfallPrice-countPrice, 0) * r.minCount
	for i := range p.gains {
		p.gains[i] = -duals[i] / p.dearness
		p.base += max(m.prize(i)+(p.dearness-1)*m.problem.Items[i].Allowance-countPrice+duals[i], 0)
	}
	p.penalties.shares = make([][]share, m.countRow())
	for k, c := range m.node.cuts {
		if price := duals[m.firstCut()+k]; price > 1e-9 {
			c.addShares(p.penalties.shares, len(p.penalties.cuts))
			p.penalties.cuts = append(p.penalties.cuts, chargedCut{c.divisor, price / p.dearness})
			p.base += price * c.limit()
		}
	}
	for _, c := range r.taken {
		penalties := p.penaltiesOf(m, c.Group)
		for _, i := range c.Items {
			p.base += p.dearness * (p.gains[i] - penalties.Next(i))
			penalties.Push(i)
		}
		p.base -= p.dearness * r.charge(c)
	}
	return p
}

func (p *prices) penaltiesOf(m *master, group int) Penalties {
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
	// best bounds the value of each group's columns, and open lists the groups
	// whose search was cut short.
	best []float64
	open []int
	// yields has each group's [Query.Yield].
	yields  []float64
	gaveUp  atomic.Bool
	columns []*Column
}

func newRound(m *master) *round {
	r := &round{master: m, prices: m.prices(), best: make([]float64, len(m.problem.Fleet)), yields: make([]float64, len(m.problem.Fleet))}
	for g, fleet := range m.rules.fleet {
		if fleet > 0 {
			r.open, r.best[g], r.yields[g] = append(r.open, g), math.Inf(1), math.Inf(1)
		}
	}
	return r
}

// price searches the open groups in parallel. The outcome does not depend on the number of threads.
func (r *round) price(ctx context.Context, c *crew, effort int) {
	found, finished := make([][]offer, len(r.open)), make([]bool, len(r.open))
	// Groups skipped when ctx ends stay open, which is all there is to handle.
	_ = parallel.For(ctx, len(c.pricers), len(r.open), func(worker, n int) {
		g := r.open[n]
		q := r.query(g, c.gains[worker], effort)
		unseen := c.pricers[worker].Price(ctx, q)
		best := q.Best()
		r.best[g] = min(r.best[g], r.prices.dearness*max(best, unseen)+q.MinCost)
		if r.yields[g] = r.prices.dearness * q.Yield; q.GaveUp {
			r.gaveUp.Store(true)
		}
		found[n], finished[n] = q.found, unseen <= best
	})
	var open []int
	for n, g := range r.open {
		for _, o := range found[n] {
			r.columns = append(r.columns, o.column)
		}
		if !finished[n] {
			open = append(open, g)
		}
	}
	r.open = open
}

func (r *round) query(group int, gains []float64, effort int) *Query {
	m, rules := r.master, r.master.rules
	for i, gain := range r.prices.gains {
		if gains[i] = gain; !rules.open(int32(i), group) {
			gains[i] = Banned
		}
	}
	for _, i := range rules.banned[group] {
		gains[i] = Banned
	}
	return &Query{
		Group: group, Gains: gains, MinCost: rules.minCost[group], MaxCost: rules.maxCost[group],
		Together: slices.Clip(rules.together), Apart: slices.Clip(rules.apart),
		Adjacent: slices.Clip(rules.adjacent), Parted: slices.Clip(rules.parted),
		Penalties: r.prices.penaltiesOf(m, group), Effort: effort, Yield: math.Inf(1), paths: m.problem.Paths,
		floor: max(m.result.Duals[m.groupRow(group)], 0)/r.prices.dearness - rules.minCost[group] + m.problem.minImprovement(),
		keep:  cmp.Or(m.problem.Batch, defaultBatch),
	}
}

// bound returns the Lagrangian bound of the node or, if it is lower, that of Farley: the columns
// of an ample fleet add at most their yield times their costs, and those are at most the prizes less the value.
func (r *round) bound() float64 {
	p := r.master.problem
	bound, scarce, yield, prizes := r.prices.base, r.prices.base, 0.0, p.Constant
	for g, fleet := range r.master.rules.fleet {
		if fleet == 0 {
			continue
		}
		if bound += float64(fleet) * r.best[g]; p.Fleet[g] < len(p.Items) {
			scarce += float64(fleet) * r.best[g]
		} else {
			yield = max(yield, r.yields[g])
		}
	}
	if math.IsInf(yield, 1) {
		return bound
	}
	for _, item := range p.Items {
		prizes += max(item.Prize, 0)
	}
	return min(bound, (scarce+yield*prizes)/(1+yield))
}
