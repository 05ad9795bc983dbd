package branchprice

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

// audited compares each answer of the pricer with trying every pickup order.
type audited struct {
	pricer setpack.Pricer
	t      *rapid.T
	routes [][]setpack.Column // by driver
	calls  int
}

func (a *audited) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	want := q.Threshold()
	for _, c := range a.routes[q.Group] {
		if c.Cost <= q.MaxCost {
			want = max(want, q.Value(c.Items, c.Cost))
		}
	}
	a.calls++
	if a.calls%3 == 0 && q.Effort <= 1000 {
		q.Effort = 2 // so that the bound on what it has not seen is tested too
	}
	remainingBound := a.pricer.Price(ctx, q)
	if q.Best() > want+1e-6 || max(q.Best(), remainingBound) < want-1e-6 {
		a.t.Errorf("driver %d: found %v, and bounds the rest by %v; the best is %v",
			q.Group, q.Best(), remainingBound, want)
	}
	return remainingBound
}

func everyRoute(p *pruning.Pruned, driver int, order []int32) (routes []setpack.Column) {
	for _, i := range p.CandidatePassengers(driver) {
		if len(order) == p.Network().Seats(driver) || slices.Contains(order, i) {
			continue
		}
		longer := append(slices.Clip(order), i)
		if route, ok := p.Route(driver, longer); ok {
			detour := route.Length - p.Network().Direct(driver)
			routes = append(routes, setpack.Column{Items: longer, Cost: float64(detour)})
			routes = append(routes, everyRoute(p, driver, longer)...)
		}
	}
	return routes
}

// The pricing problems come from real searches, so they have the cuts and branches that those make.
func TestPricerMissesNoColumn(t *testing.T) {
	solver := testkit.HiGHS(t)
	var cuts, branches int
	testkit.ForAll(t, 30, rapid.Uint64(), func(t *rapid.T, seed uint64) {
		in := testkit.Town(400, 12, 40, seed)
		for k := range in.Drivers {
			in.Drivers[k].Seats = 2 + k%3
		}
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{Threads: 1}))
		a := &audited{pricer: newPricer(p, wholeOf(in)), t: t}
		for k := range in.Drivers {
			a.routes = append(a.routes, everyRoute(p, k, nil))
		}
		problem := &basicMaster(p, wholeOf(in)).Problem
		problem.NewPricer = func() setpack.Pricer { return a }
		r := testkit.Must(setpack.Solve(t.Context(), problem, setpack.Options{Solver: solver, Threads: 1}))
		if r.Bound != r.Value || math.IsInf(r.Value, 0) {
			t.Errorf("value %v, bound %v", r.Value, r.Bound)
		}
		cuts += r.Cuts
		branches += r.Nodes - 1
	})
	if cuts == 0 || branches == 0 {
		t.Errorf("too easy to show much: %d cuts, %d branches", cuts, branches)
	}
}
