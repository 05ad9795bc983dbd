package planner

import (
	"cmp"
	"testing"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
)

func TestRetracingKeepsThePairingsThatStillFit(t *testing.T) {
	g, list := testkit.Must(osmmap.Open(t.Context(), "../../examples/town.osm")), testkit.Must(people.Open("../../examples/staff.csv"))
	opts := Defaults(roads.Node{Lat: -14.9998, Lon: -29.9938})
	opts.Solving.Method = "greedy"
	earlier, _, err := Plan(t.Context(), g, list, opts)
	if opts.Previous = earlier; err != nil {
		t.Fatal(err)
	}
	list.People[0].Seats = new(1)
	p := &planner{Options: opts, list: list}
	p.enrol()
	if err := cmp.Or(p.place(g), p.pose()); err != nil {
		t.Fatal(err)
	}
	report := ridematch.Check(p.instance, &ridematch.Solution{Routes: p.retrace(testkit.Must(pruning.NewNetwork(p.instance)).Alone(), p.earlierPassengers()).Routes})
	if lost := len(earlier.People[0].Trip.Passengers) - 1; lost < 1 || len(report.Violations) > 0 || report.Served != *earlier.Served-lost {
		t.Errorf("%+v, of the earlier %d less %d", report, *earlier.Served, lost)
	}
}
