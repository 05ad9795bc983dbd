package hubflow_test

import (
	"slices"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/instances/commute"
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
	vehicle := slices.IndexFunc(in.Vehicles, func(v commute.Vehicle) bool { return v.Name == route.Vehicle })
	first := route.Passengers[0]
	last := route.Passengers[len(route.Passengers)-1]
	for meaning, e := range map[string]lp.Expr{
		"takes":             m.Takes(vehicle, last),
		"starts":            m.Starts(vehicle, first),
		"drives on":         m.Drives(vehicle, first, route.Passengers[1]),
		"drives to the hub": m.Drives(vehicle, last, len(in.Passengers)),
	} {
		if e.Value(point) != 1 {
			t.Errorf("%s is %v in %+v", meaning, e.Value(point), route)
		}
	}
	if m.Starts(vehicle, last).Value(point) != 0 {
		t.Errorf("%+v starts at its last passenger", route)
	}
}
