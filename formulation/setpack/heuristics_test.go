package setpack

import (
	"testing"

	"github.com/carona/carona/internal/testkit"
)

// rings has so many separate rings of five items, with a prize of 10 each. Neighbours share a column for 2, and an
// item alone costs 7. A ring's LP takes half of each pair, for 45. Rounding that gives two pairs, for 36, and the
// optimum adds the item that is left, for 39.
func rings(count int) *listed {
	l := &listed{Problem: Problem{Fleet: []int{5 * count}, MaxCost: 7, Integral: true, Batch: 100}}
	for i := range int32(5 * count) {
		next := i - i%5 + (i+1)%5
		l.Items = append(l.Items, Item{Prize: 10})
		l.columns = append(l.columns, Column{Items: []int32{i, next}, Cost: 2}, Column{Items: []int32{i}, Cost: 7})
	}
	l.NewPricer = func() Pricer { return l }
	return l
}

// treeAtRoot returns a tree whose root is solved without cuts, and rounded.
func treeAtRoot(t *testing.T, p *Problem) *tree {
	tree := testkit.Must(prepareTree(p, Options{}))
	pricers := testkit.Must(newPricerPool(tree.in, 1))
	w := &worker{master: master{in: tree.in, solver: testkit.HiGHS(t)}, pricers: pricers}
	t.Cleanup(w.close)
	tree.workers = []*worker{w}
	if err := tree.solveRoot(t.Context(), tree.open[0]); err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestADiveBeatsRounding(t *testing.T) {
	for _, count := range []int{3, 40} { // The larger begins by fixing many columns at a step.
		tree := treeAtRoot(t, &rings(count).Problem)
		rounded := tree.incumbent.value
		err := tree.dive(t.Context(), tree.open[0], fastDiveShare)
		if err != nil || rounded != float64(36*count) || tree.incumbent.value != float64(39*count) {
			t.Errorf("on %d rings, rounding gives %v and a dive %v (error %v)", count, rounded, tree.incumbent.value, err)
		}
	}
}

func TestNeighbourhoodSearchBeatsRounding(t *testing.T) {
	tree := treeAtRoot(t, &rings(10).Problem)
	rounded := tree.incumbent.value
	err := tree.searchNeighbourhoods(t.Context(), tree.open[0])
	if err != nil || tree.incumbent.value <= rounded {
		t.Errorf("rounding gives %v, and the search %v (error %v)", rounded, tree.incumbent.value, err)
	}
}

func TestALargeRootIsSolvedByAnInteriorPointMethod(t *testing.T) {
	const count = 181
	l := rings(count)
	l.Batch = 10 * count
	l.Cuts = []Separator{SeparateRankOne()}
	if !l.Identity.suitsInteriorPoint(len(l.Items)) {
		t.Fatal("the problem is too small")
	}
	r := testkit.Must(Solve(t.Context(), &l.Problem, Options{Solver: testkit.HiGHS(t), Gap: 0.2}))
	if r.Value < 38*count || r.Bound != 45*count {
		t.Errorf("the value is %v and the bound %v", r.Value, r.Bound)
	}
}
