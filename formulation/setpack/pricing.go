package setpack

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/internal/parallel"
)

// pricerPool is the pricers that one master may run at once.
type pricerPool struct {
	pricers []Pricer
	profits [][]float64 // scratch space, by pricer
}

func newPricerPool(in *instance, threads int) (*pricerPool, error) {
	pool := &pricerPool{}
	for range threads {
		pricer := in.NewPricer()
		if pricer == nil {
			return nil, errors.New("NewPricer returned nil")
		}
		pool.pricers = append(pool.pricers, pricer)
		pool.profits = append(pool.profits, make([]float64, len(in.Items)))
		if _, isJoint := pricer.(JointPricer); isJoint {
			break // It searches all the groups in one call.
		}
	}
	return pool, nil
}

// pricingRound is the pricing of one set of duals, at one or more levels of effort.
type pricingRound struct {
	master     *master
	lagrangian *lagrangian
	// groups lists those that may have columns, and open those of them whose search has not finished.
	groups, open []int
	// maxReducedProfit bounds, by group, the reduced profit of a column.
	maxReducedProfit []float64
	// jointBound bounds the total reduced profit of the columns of a solution. It comes from a JointPricer.
	jointBound float64
	// jointEstimate is the same for only the columns that a JointPricer has seen so far.
	jointEstimate float64
	// effort is that of the last search.
	effort  int
	gaveUp  bool
	columns []*Column
}

func newPricingRound(m *master, duals []float64) *pricingRound {
	r := &pricingRound{
		master:           m,
		lagrangian:       newLagrangian(m, duals),
		maxReducedProfit: make([]float64, len(m.in.Fleet)),
		jointBound:       math.Inf(1),
		jointEstimate:    math.Inf(1),
	}
	for g, most := range m.restrictions.maxFree {
		if most > 0 {
			r.groups = append(r.groups, g)
			r.maxReducedProfit[g] = math.Inf(1)
		}
	}
	r.open = r.groups
	return r
}

// minReducedProfit is what a column must have to be added. Each column of a solution leaves that much in the bound.
func (in *instance) minReducedProfit() float64 {
	if in.Integral {
		return 1e-5
	}
	return 1e-9
}

// problem poses the search for the columns of a group whose reduced profit is above a minimum. It fills in profits.
func (r *pricingRound) problem(group int, minReducedProfit float64, profits []float64) *PricingProblem {
	in, l := r.master.in, r.lagrangian
	restrictions := r.master.restrictions
	for i, profit := range l.itemProfits {
		profits[i] = profit
		if !restrictions.isOpen(int32(i), group) {
			profits[i] = Banned
		}
	}
	for _, i := range restrictions.banned[group] {
		profits[i] = Banned
	}
	return &PricingProblem{
		Group:         group,
		ItemProfits:   profits,
		Continues:     r.master.wasPriced,
		Together:      slices.Clip(restrictions.together),
		Apart:         slices.Clip(restrictions.apart),
		ForcedArcs:    slices.Clip(restrictions.forcedArcs),
		ForbiddenArcs: slices.Clip(restrictions.forbiddenArcs),
		MinCost:       restrictions.minCost[group],
		MaxCost:       restrictions.maxCost[group],
		RankOneCuts:   l.cutTables.rankOne.forGroup(in.groupElement(group)),
		SubsetRowCuts: l.cutTables.subsetRows,
		ArcPenalties:  l.arcPenalties,
		identity:      in.Identity,
		batch:         in.Batch,
		threshold:     (l.breakEven[group]+minReducedProfit)/l.costScale - restrictions.minCost[group],
	}
}

// jointProblems poses the problems of some groups, in batches that have the same item profits.
func (r *pricingRound) jointProblems(groups []int, minReducedProfit float64) [][]*PricingProblem {
	var batches [][]*PricingProblem
	for _, g := range groups {
		q := r.problem(g, minReducedProfit, make([]float64, len(r.master.in.Items)))
		at := slices.IndexFunc(batches, func(batch []*PricingProblem) bool {
			return slices.Equal(batch[0].ItemProfits, q.ItemProfits)
		})
		if at < 0 {
			batches = append(batches, []*PricingProblem{q})
		} else {
			batches[at] = append(batches[at], q)
		}
	}
	return batches
}

// answer is what a pricer made of the problem of one group. Its problem is nil if the context ended first.
type answer struct {
	problem        *PricingProblem
	remainingBound float64
	err            error
}

// price searches the open groups. The outcome does not depend on the number of threads.
func (r *pricingRound) price(ctx context.Context, pool *pricerPool, effort int) error {
	r.effort = effort
	answers := make([]answer, len(r.master.in.Fleet))
	if pricer, ok := pool.pricers[0].(JointPricer); ok {
		r.priceJointly(ctx, pricer, effort, answers)
	} else {
		r.priceEach(ctx, pool, effort, answers)
	}
	r.master.wasPriced = true
	var open []int
	for _, g := range r.open {
		a := answers[g]
		if a.err != nil {
			return a.err
		}
		if a.problem != nil {
			r.record(a)
		}
		if a.problem == nil || a.remainingBound > a.problem.Best() {
			open = append(open, g)
		}
	}
	r.open = open
	return nil
}

func (r *pricingRound) priceEach(ctx context.Context, pool *pricerPool, effort int, answers []answer) {
	// The groups that are skipped when ctx ends stay open, so the error needs no other handling.
	_ = parallel.For(ctx, len(pool.pricers), len(r.open), func(worker, k int) {
		q := r.problem(r.open[k], r.master.in.minReducedProfit(), pool.profits[worker])
		q.Effort = effort
		remainingBound := pool.pricers[worker].Price(ctx, q)
		answers[q.Group] = r.checked(q, remainingBound)
	})
}

func (r *pricingRound) priceJointly(ctx context.Context, pricer JointPricer, effort int, answers []answer) {
	in := r.master.in
	coversAll := len(r.open) == len(r.groups)
	r.jointEstimate = 0
	for _, batch := range r.jointProblems(r.open, in.minReducedProfit()) {
		for _, q := range batch {
			q.Effort = effort
		}
		excess, finished := pricer.PriceAll(ctx, batch)
		r.jointEstimate += r.lagrangian.costScale * excess
		remainingBound := math.Inf(-1)
		if !finished {
			remainingBound = math.Inf(1)
			coversAll = false
		}
		for _, q := range batch {
			answers[q.Group] = r.checked(q, remainingBound)
		}
	}
	if coversAll {
		r.jointBound = r.jointEstimate + in.minReducedProfit()*float64(in.totalCopies)
	}
}

// checked makes sure that the pricer's columns are allowed, and have the values that it gave them. A pricer that
// overlooks a cut or a decision would otherwise go unnoticed.
func (r *pricingRound) checked(q *PricingProblem, remainingBound float64) answer {
	if math.IsNaN(remainingBound) {
		return answer{err: fmt.Errorf("the pricer's bound for group %d is not a number", q.Group)}
	}
	for _, c := range q.found {
		if err := r.checkColumn(q, c); err != nil {
			return answer{err: fmt.Errorf("the pricer's column %v of group %d: %w", c.Items, c.Group, err)}
		}
	}
	return answer{problem: q, remainingBound: remainingBound}
}

func (r *pricingRound) checkColumn(q *PricingProblem, c pricedColumn) error {
	if r.master.node.enumerated != nil {
		return nil // It was checked when it was enumerated.
	}
	if err := r.master.in.adopt(c.Column); err != nil {
		return err
	}
	value := q.Value(c.Items, c.Cost)
	if math.IsInf(value, -1) {
		return errors.New("the pricing problem does not allow it")
	}
	if !(math.Abs(value-c.value) <= 1e-6*(1+r.lagrangian.magnitude+c.Cost)) {
		return fmt.Errorf("its value is %v, not %v", value, c.value)
	}
	return nil
}

func (r *pricingRound) record(a answer) {
	q, l := a.problem, r.lagrangian
	reducedProfit := l.costScale*(max(q.Best(), a.remainingBound)+q.MinCost) - l.breakEven[q.Group]
	r.maxReducedProfit[q.Group] = min(r.maxReducedProfit[q.Group], max(reducedProfit, 0))
	r.gaveUp = r.gaveUp || q.GaveUp
	for _, c := range q.found {
		r.columns = append(r.columns, c.Column)
	}
}

// bound returns the Lagrangian bound of the node, from what the pricers have shown so far.
func (r *pricingRound) bound() float64 {
	m := r.master
	total := 0.0
	for _, g := range r.groups {
		columns := min(m.restrictions.maxFree[g], m.in.totalCopies) // No column is empty.
		if columns > 0 {
			total += float64(columns) * r.maxReducedProfit[g]
		}
	}
	longest := 0
	for _, c := range m.node.support {
		longest = max(longest, len(c.Items))
	}
	return r.lagrangian.bound(min(total, r.jointBound), longest)
}
