package setpack_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// listed is a problem whose columns are all written down, and its own pricer.
type listed struct {
	setpack.Problem
	columns []setpack.Column
}

func (l *listed) Price(_ context.Context, q *setpack.PricingProblem) float64 {
	for _, c := range l.columns {
		holds := func(i int32) bool { return slices.Contains(c.Items, i) }
		if c.Group != q.Group || c.Cost > q.MaxCost ||
			slices.ContainsFunc(q.Together, func(p [2]int32) bool { return holds(p[0]) != holds(p[1]) }) ||
			slices.ContainsFunc(q.Apart, func(p [2]int32) bool { return holds(p[0]) && holds(p[1]) }) {
			continue
		}
		value := -max(c.Cost, q.MinCost)
		for _, i := range c.Items {
			value += q.ItemProfits[i] - q.RankOneCuts.Penalty(i)
			q.RankOneCuts.Push(i)
		}
		for _, i := range c.Items {
			q.RankOneCuts.Pop(i)
		}
		if value > q.Threshold() {
			q.AddColumn(c.Items, c.Cost, value)
		}
	}
	return math.Inf(-1)
}

// optimum is by dynamic programming over the sets of items carried, a vehicle at a time.
func (l *listed) optimum() float64 {
	costs := slices.Repeat([]float64{math.Inf(1)}, 1<<len(l.Items))
	costs[0] = 0
	for g, fleet := range l.Fleet {
		for range fleet {
			costs = l.withVehicle(costs, g)
		}
	}
	best := math.Inf(-1)
	for set, cost := range costs {
		best = max(best, l.value(set, cost))
	}
	return best
}

func (l *listed) withVehicle(costs []float64, group int) []float64 {
	next := slices.Clone(costs)
	for _, c := range l.columns {
		for set, own := 0, setOf(c.Items); set < len(costs) && c.Group == group; set++ {
			if set&own == 0 {
				next[set|own] = min(next[set|own], costs[set]+c.Cost)
			}
		}
	}
	return next
}

func (l *listed) value(set int, cost float64) float64 {
	value := l.Constant - cost
	for i, item := range l.Items {
		if set>>i&1 == 1 {
			value += item.Prize
		} else if item.Required {
			return math.Inf(-1)
		}
	}
	return value
}

func setOf(items []int32) (set int) {
	for _, i := range items {
		set |= 1 << i
	}
	return set
}

// problems has what carpools lack: fleets of several, required items, unequal
// prizes, fractional costs, and no promise that part of a column is a column.
var problems = rapid.Custom(func(t *rapid.T) *listed {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	l := &listed{Problem: setpack.Problem{Constant: -7, Integral: random.IntN(2) == 0, MaxCost: 100}}
	l.Cuts = []setpack.Separator{setpack.SeparateRankOne()}
	l.Branching = []setpack.BranchingRule{
		setpack.BranchOnCost(), setpack.BranchOnItems(), setpack.BranchOnAssignments(), setpack.BranchOnPairs(),
	}
	l.NewPricer = func() setpack.Pricer { return l }
	amount := func(most float64) float64 {
		if l.Integral {
			return math.Floor(random.Float64() * most)
		}
		return random.Float64() * most
	}
	basePrize, requiredShare := []float64{0, 30, 5000}[random.IntN(3)], []float64{0, 0.3, 1}[random.IntN(3)]
	for range 6 + random.IntN(6) {
		l.Items = append(l.Items, setpack.Item{Prize: basePrize + amount(20), Required: random.Float64() < requiredShare})
	}
	largestFleet := 1 + 3*random.IntN(2)
	for g := range 1 + random.IntN(6) {
		l.Fleet = append(l.Fleet, 1+random.IntN(largestFleet))
		for range 5 + random.IntN(25) {
			c := setpack.Column{Group: g, Cost: amount(l.MaxCost)}
			for _, i := range random.Perm(len(l.Items))[:2+random.IntN(3)] {
				c.Items = append(c.Items, int32(i))
			}
			l.columns = append(l.columns, c)
		}
	}
	return l
})

func TestAgreesWithDynamicProgramming(t *testing.T) {
	testkit.EachSolver(t, agreeWithDynamicProgramming)
}

func agreeWithDynamicProgramming(t *testing.T, solver lp.Solver) {
	var branched, cut, infeasible int
	testkit.ForAll(t, 500, problems, func(t *testing.T, l *listed) {
		r := testkit.Must(setpack.Solve(t.Context(), &l.Problem, setpack.Options{Solver: solver}))
		want := l.optimum()
		near := func(x float64) bool { return x == want || math.Abs(x-want) <= 1e-6+1e-9*math.Abs(want) }
		if !near(r.Value) || !near(r.Bound) || r.Limit != "" {
			t.Fatalf("value %v, bound %v, limit %q; want %v", r.Value, r.Bound, r.Limit, want)
		}
		set, cost, fleet := 0, 0.0, slices.Clone(l.Fleet)
		for _, c := range r.Columns {
			if fleet[c.Group]--; fleet[c.Group] < 0 || set&setOf(c.Items) != 0 {
				t.Fatalf("the column %v does not fit", c)
			}
			set, cost = set|setOf(c.Items), cost+c.Cost
		}
		if math.IsInf(want, -1) {
			infeasible++
		} else if !near(l.value(set, cost)) {
			t.Errorf("the columns are worth %v, not %v", l.value(set, cost), want)
		}
		branched, cut = branched+min(r.Nodes-1, 1), cut+min(r.Cuts, 1)
	})
	if min(branched, cut, infeasible) < 10 {
		t.Errorf("too easy to show much: %d branched, %d had cuts, %d were infeasible", branched, cut, infeasible)
	}
}

func TestAGapLeavesAValidBound(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.ForAll(t, 150, problems, func(t *testing.T, l *listed) {
		const gap = 0.2
		r := testkit.Must(setpack.Solve(t.Context(), &l.Problem, setpack.Options{Solver: solver, Gap: gap}))
		if want := l.optimum(); r.Bound < want-1e-5 || r.Value > want+1e-5 || r.Bound-r.Value > gap*math.Abs(r.Value)+1e-5 {
			t.Errorf("value %v, bound %v; the optimum is %v", r.Value, r.Bound, want)
		}
	})
}
