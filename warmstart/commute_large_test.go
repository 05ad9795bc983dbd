package warmstart_test

import (
	"testing"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// So many passengers are searched in parts, which must share the fleet and the total margin.
func TestSearchInPartsKeepsEveryLimit(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(*commute.Instance){
		"counts": func(in *commute.Instance) {
			for k := range in.Vehicles {
				in.Vehicles[k].Count = new(3 - k%3)
			}
		},
		"total margin": func(in *commute.Instance) { in.Goal, in.TotalMargin = commute.Served, new(0.55) },
		"required": func(in *commute.Instance) {
			in.RouteMargin = nil
			for i := range in.Passengers {
				in.Passengers[i].Required = true
			}
		},
	} {
		in := paperShuttles(260)
		change(in)
		first := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "construct"}))
		r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "search", TimeLimit: 2 * time.Second}))
		if *r.Served <= *first.Served && *r.Objective <= *first.Objective || r.Limit == nil || *r.Limit != lp.TimeLimit {
			t.Errorf("%s: %s is no better than %s", name, summary(r), summary(first))
		}
	}
}

// The bounds on the way come from duals that are not yet optimal.
func TestEarlyShuttleBoundsAreValid(t *testing.T) {
	t.Parallel()
	in := paperShuttles(160)
	in.Vehicles, in.DistanceTolerance = in.Vehicles[:1], new(1.2)
	var bounds []float64
	r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t), NoWarmStart: true, Progress: func(p warmstart.Progress) {
		if len(bounds) == 0 || p.Bound != bounds[len(bounds)-1] {
			bounds = append(bounds, p.Bound)
		}
	}}))
	if r.Status != lp.Optimal || len(bounds) < 4 || bounds[len(bounds)-1] < *r.Objective-near {
		t.Errorf("the bounds were %v in %s", bounds, summary(r))
	}
	if found := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "search", TimeLimit: 2 * time.Second})); *found.Objective > *r.Objective+near {
		t.Errorf("search found %v, above the proven %v", *found.Objective, *r.Objective)
	}
}
