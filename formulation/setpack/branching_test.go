package setpack

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

// admits reports whether a solution keeps to all of a node's decisions.
func admits(n *node, columns []Column) bool {
	r := n.restrictions()
	covered := make([]bool, len(n.in.Items))
	used := make([]int, len(n.in.Fleet))
	cost := make([]float64, len(n.in.Fleet))
	sums := make([]float64, len(n.cuts))
	count := 0
	for _, c := range columns {
		if !r.allows(&c) {
			return false
		}
		for _, i := range c.Items {
			covered[i] = true
		}
		used[c.Group]++
		cost[c.Group] += c.Cost
		count += n.in.count(&c)
		if len(n.cuts) > 0 {
			addScaled(sums, activities(n.in, n.cuts, &c), 1)
		}
	}
	ok := r.minCount <= float64(count) && float64(count) <= r.maxCount
	for i := range covered {
		ok = ok && (covered[i] || !r.required[i])
	}
	for g := range used {
		ok = ok && r.minColumns[g] <= used[g] && used[g] <= r.maxColumns[g] && cost[g] >= r.minCost[g]
	}
	for k, c := range n.cuts {
		ok = ok && sums[k] <= c.upper
	}
	return ok
}

func TestEachSolutionIsInExactlyOneChild(t *testing.T) {
	solver := testkit.HiGHS(t)
	kinds := map[branchKind]bool{}
	problems := rapid.OneOf(setProblems, routeProblems(1), routeProblems(3), edgeProblems)
	testkit.ForAll(t, 80, problems, func(t *rapid.T, l *listed) {
		l.GroupClasses = nil
		l.Items[0].CountedApart = true
		l.Items[1].CountedApart = true
		w := solvedRoot(t, &l.Problem, solver)
		defer w.close()
		count, _ := countBranching(w.node)
		apart, _ := apartBranching(w.node)
		branchings := []branching{count, apart}
		for _, rule := range l.Branching {
			if candidates := rule.candidates(w.node); len(candidates) > 0 {
				branchings = append(branchings, candidates[0].branching)
			}
		}
		var solutions [][]Column
		l.eachSolution(func(columns []Column) {
			if l.valueOf(columns) > w.in.worstValue() {
				solutions = append(solutions, slices.Clone(columns))
			}
		})
		for _, b := range branchings {
			kinds[b.kind] = true
			children := w.node.children(b)
			for k := 0; k < len(solutions); k += 1 + len(solutions)/200 {
				if admits(children[0], solutions[k]) == admits(children[1], solutions[k]) {
					t.Fatalf("the branching %+v has %v on both sides or on neither", b, solutions[k])
				}
			}
		}
	})
	if !t.Failed() && len(kinds) != int(columnFixed) {
		t.Errorf("only these kinds of branching came up: %v", kinds)
	}
}

func TestABranchOnCostLeavesNoCostOut(t *testing.T) {
	whole := &instance{Problem: Problem{Integral: true}}
	if whole.costJustBelow(5) != 4 || math.Nextafter(new(instance).costJustBelow(5), 6) != 5 {
		t.Errorf("just below 5 are %v and %v", whole.costJustBelow(5), new(instance).costJustBelow(5))
	}
}

func TestSymmetryCoversOnlyGroupsThatAreTreatedAlike(t *testing.T) {
	l := triangle()
	l.Fleet = []int{1, 1, 1, 1, 1, 2}
	l.GroupClasses = []int{0, 0, 0, 0, 1, 0}
	l.Rows = []Row{{Groups: map[int]float64{3: 1}}}
	n := newRoot(testkit.Must(newInstance(&l.Problem)), nil, 1)
	n.decide(around(itemInGroup, 2, 2, 0), false)
	got := n.symmetricBranchings(around(itemInGroup, 0, 0, 0))
	if want := []branching{around(itemInGroup, 0, 1, 0)}; !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestOnlyAChoiceOfOneMakesAPackingRow(t *testing.T) {
	l := triangle()
	l.Fleet = []int{1, 1, 2}
	l.Rows = []Row{
		{Items: map[int]float64{0: 1}, Groups: map[int]float64{0: 1}, Upper: 1},
		{Items: map[int]float64{1: 1}, Groups: map[int]float64{1: 1}, Upper: 2},
		{Items: map[int]float64{2: 0.5}, Groups: map[int]float64{1: 1}, Upper: 1},
	}
	got := testkit.Must(newInstance(&l.Problem)).packing.rowOf
	if want := []int32{0, 1, 2, 0, 4, noRow}; !slices.Equal(got, want) {
		t.Errorf("the rows of the elements are %v, not %v", got, want)
	}
}
