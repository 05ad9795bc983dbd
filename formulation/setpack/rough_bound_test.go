package setpack

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

// roughPricer's relaxation takes a tenth off each cost.
type roughPricer struct{ *listed }

func (p roughPricer) PriceRoughly(_ context.Context, problems []*PricingProblem) (columns []Column, excess float64) {
	byLastItem := make([]float64, len(p.Items))
	for _, q := range problems {
		for _, c := range p.offered(q.Group) {
			c.Cost = math.Floor(0.9 * c.Cost)
			if over := q.Value(c.Items, c.Cost) - q.Threshold(); over > 0 {
				last := c.Items[len(c.Items)-1]
				byLastItem[last] = max(byLastItem[last], over)
				columns = append(columns, c)
			}
		}
	}
	for _, over := range byLastItem {
		excess += over
	}
	return columns, excess
}

func TestARoughBoundIsValidAndNearTheOptimum(t *testing.T) {
	var total, near int
	testkit.ForAll(t, 40, routeProblems(1), func(t *rapid.T, l *listed) {
		tree := testkit.Must(prepareTree(&l.Problem, Options{Start: runnerUp(l)}))
		start, root := tree.incumbent.columns, tree.open[0]
		if len(start) == 0 {
			return
		}
		w := &worker{master: master{in: tree.in}}
		w.load(root)
		err := w.boundRoughly(t.Context(), roughPricer{l}, newProximalMaster(&w.master, start), 0)
		if err != nil || root.bound < l.optimum()-1e-6 {
			t.Fatalf("the bound is %v and the optimum %v: %v", root.bound, l.optimum(), err)
		}
		total++
		if root.bound < l.optimum()+totalCost(start)/2 {
			near++
		}
	})
	if total < 10 || 3*near < 2*total {
		t.Errorf("%d of %d bounds were near", near, total)
	}
}
