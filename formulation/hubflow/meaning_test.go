package hubflow_test

import (
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

func TestVariablesByMeaningDescribeTheRoutes(t *testing.T) {
	in := testkit.Avenue()
	opts := formulation.Options{Solver: testkit.HiGHS(t)}
	m := testkit.Must(hubflow.Build(t.Context(), testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))))
	best, _, err := m.Solve(t.Context(), nil, opts)
	if err != nil {
		t.Fatal(err)
	}
	point := testkit.Must(m.Encode(best))
	route := best.Routes[0]
	first := route.Passengers[0]
	last := route.Passengers[len(route.Passengers)-1]
	for meaning, e := range map[string]lp.Expr{
		"takes":             m.Takes(route.Vehicle, last),
		"starts":            m.Starts(route.Vehicle, first),
		"drives on":         m.Drives(route.Vehicle, first, route.Passengers[1]),
		"drives to the hub": m.Drives(route.Vehicle, last, len(in.Passengers)),
	} {
		if e.Value(point) != 1 {
			t.Errorf("%s is %v in %+v", meaning, e.Value(point), route)
		}
	}
	if m.Starts(route.Vehicle, last).Value(point) != 0 {
		t.Errorf("%+v starts at its last passenger", route)
	}
}
