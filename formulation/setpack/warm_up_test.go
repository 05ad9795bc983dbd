package setpack

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

func TestAWarmUpNearsTheBoundOfTheLPWithoutSolvingOne(t *testing.T) {
	solver := testkit.HiGHS(t)
	var total, near int
	testkit.ForAll(t, 40, routeProblems(1), func(t *rapid.T, l *listed) {
		tree := testkit.Must(prepareTree(&l.Problem, Options{Start: runnerUp(l)}))
		start, root := tree.incumbent.columns, tree.open[0]
		if len(start) == 0 {
			return
		}
		w := &worker{master: master{in: tree.in}, pricers: testkit.Must(newPricerPool(tree.in, 1))}
		if err := w.warmUp(t.Context(), root, start); err != nil || root.bound < l.optimum()-1e-6 {
			t.Fatalf("the bound is %v and the optimum %v: %v", root.bound, l.optimum(), err)
		}
		exact := solvedRoot(t, &l.Problem, solver)
		defer exact.close()
		total++
		if math.Abs(root.bound-exact.node.bound) < 0.05*totalCost(start) {
			near++
		}
	})
	if total < 10 || 3*near < 2*total {
		t.Errorf("%d of %d bounds were near", near, total)
	}
}
