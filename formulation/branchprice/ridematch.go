// Package branchprice solves ridematch exactly, by branch-cut-and-price.
//
// There is one column per driver and set of passengers, at the length of its
// shortest route. Each driver has one route at most beyond driving alone, and
// each passenger rides once at most. Columns are priced for all drivers in
// parallel, and every bound is a Lagrangian one, recomputed from the duals.
package branchprice

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// Ridematch searches from start, which may be nil, until it has a proof, reaches
// the gap, or ctx ends. It always has a solution, and never one worse than the start.
func Ridematch(ctx context.Context, p *pruning.Pruned, start *ridematch.Solution, opts formulation.Options) (*ridematch.Solution, formulation.Outcome, error) {
	n := p
	plan, err := n.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	scale := newScale(n)
	solving := setpack.Options{Solver: opts.Solver, Gap: scale.gap(opts.Gap), Threads: opts.Threads}
	for k, route := range plan {
		if len(route.Stops) > 0 {
			solving.Start = append(solving.Start, setpack.Column{Group: k, Items: route.Order(), Cost: float64(route.Length - n.Town().Direct(k))})
		}
	}
	if opts.Progress != nil {
		solving.Progress = func(value, bound float64) { opts.Progress(scale.metres(value), scale.metres(bound)) }
	}
	r, err := setpack.Solve(ctx, masterProblem(n, scale), solving)
	plan = n.EmptyPlan()
	for _, c := range r.Columns {
		plan[c.Group], _ = n.Route(c.Group, c.Items) // the pricer found this order feasible
	}
	return n.Solution(plan), formulation.Outcome{
		Bound: scale.metres(r.Bound), LPBound: scale.metres(r.RootBound), MostServed: &r.MaxCount,
		Limit: r.Limit, StartTaken: start != nil, Nodes: int64(r.Nodes), Cuts: r.Cuts,
	}, err
}

// masterProblem costs a column by its detour, so that driving alone needs no column.
func masterProblem(n *pruning.Pruned, s scale) *setpack.Problem {
	town := n.Town()
	p := &setpack.Problem{
		Items: make([]setpack.Item, town.Passengers()), Constant: -s.direct, Integral: true, CountFirst: true,
		Cuts: []setpack.Separator{setpack.SeparateRankOne()},
		Branching: []setpack.BranchingRule{
			setpack.BranchOnCost(), setpack.BranchOnItems(), setpack.BranchOnAssignments(),
		},
		NewPricer: func() setpack.Pricer { return &pricer{network: n} },
	}
	for i := range p.Items {
		p.Items[i] = setpack.Item{Prize: s.prize, Required: n.Kept(int32(i))}
	}
	first := map[ridematch.Driver]int{}
	for k, d := range town.Instance().Drivers {
		twin, seen := first[d]
		if slices.ContainsFunc(n.CandidatesOf(k), n.Kept) { // no other driver is like them
			twin = k
		} else if !seen {
			twin, first[d] = k, k
		}
		p.Fleet, p.GroupClasses = append(p.Fleet, 1), append(p.GroupClasses, twin)
		p.MaxCost = max(p.MaxCost, float64(n.Limit(k)-town.Direct(k)))
	}
	return p
}

// ampleTicks is a prize that an LP solver handles with ease.
const ampleTicks = 10_000_000

// scale relates the master's objective to the real one. Any prize above the sum
// of all possible detours ranks solutions alike, so a huge prize, which would
// drown the detours in rounding error, is replaced by a smaller one.
type scale struct {
	town          *pruning.Town
	prize, direct float64
}

func newScale(n *pruning.Pruned) scale {
	s, detours := scale{town: n.Town()}, int64(0)
	for k := range s.town.Drivers() {
		s.direct += float64(s.town.Direct(k))
		detours += n.Limit(k) - s.town.Direct(k)
	}
	s.prize = float64(min(s.town.Prize(), max(detours+1, ampleTicks)))
	return s
}

// metres converts a value or bound of the master.
func (s scale) metres(value float64) float64 {
	if !(math.Abs(value) < math.Inf(1)) {
		return value
	}
	ticks := int64(value)
	if withheld := s.town.Prize() - int64(s.prize); withheld > 0 {
		ticks += withheld * int64(min(math.Ceil((value+s.direct)/s.prize), float64(s.town.Passengers())))
	}
	return s.town.Metres(ticks)
}

// gap converts a relative gap. Under a replaced prize, a small gap in the master
// could hide a whole passenger, so none is allowed.
func (s scale) gap(gap float64) float64 {
	if s.town.Prize() > int64(s.prize) {
		return 0
	}
	return gap
}
