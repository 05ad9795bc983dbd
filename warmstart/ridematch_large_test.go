package warmstart

import (
	"context"
	"strings"
	"testing"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// sideStreet has a main road 0-1-2 and a side street 1-3, each arc of 100 m. The
// passenger lives at 3, and fetching them from there and not from 1 costs 200 m.
func sideStreet() *ridematch.Instance {
	nodes := []roads.Node{{}, {Lon: 0.001}, {Lon: 0.002}, {Lat: 0.001, Lon: 0.001}}
	var arcs []roads.Arc
	for _, ends := range [][2]int{{0, 1}, {1, 2}, {1, 3}, {3, 1}} {
		arcs = append(arcs, roads.Arc{From: ends[0], To: ends[1], Metres: 100})
	}
	return &ridematch.Instance{
		Roads: testkit.Must(roads.New("", nodes, arcs)), Destination: 2, Prize: 1000,
		Drivers:    []ridematch.Driver{{Origin: 0, Seats: 1, MaxLength: 400}},
		Passengers: []ridematch.Passenger{{Origin: 3, Points: []int{1, 2, 3}}},
	}
}

func countEveryTableAsLarge(t *testing.T) {
	usual := largeTableWork
	largeTableWork = 0
	t.Cleanup(func() { largeTableWork = usual })
}

func TestALargeMapIsSearchedAtOnePlaceEachAndThenSolvedWhole(t *testing.T) {
	countEveryTableAsLarge(t)
	var objectives []float64
	opts := Options{Solver: testkit.HiGHS(t), Threads: 1, Progress: func(p Progress) {
		if p.Stage == pruningStage && p.Objective > 0 {
			objectives = append(objectives, p.Objective)
		}
	}}
	r := testkit.Must(Solve(t.Context(), sideStreet(), opts))
	if len(objectives) == 0 || objectives[0] != 600 || r.Status != lp.Optimal || *r.Objective != 800 {
		t.Errorf("got %v while measuring, and then %+v", objectives, r)
	}
}

func TestARunThatEndsInTheRestrictionHasABoundForTheWholeInstance(t *testing.T) {
	countEveryTableAsLarge(t)
	// Only a detour reaches the passenger, so the solution is not one that needs no table.
	in := sideStreet()
	in.Passengers[0].Points = []int{3, 2, 2}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r := testkit.Must(Solve(ctx, in, Options{Solver: testkit.HiGHS(t), Threads: 1, Progress: func(p Progress) {
		if p.Objective > 0 {
			cancel()
		}
	}}))
	violations := testkit.Must(results.Check(in, r)).Violations
	if r.Status != lp.Feasible || *r.Objective != 600 || *r.Bound != 800 || violations != nil {
		t.Errorf("got %+v, %v", r, violations)
	}
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "nearest their home") {
		t.Errorf("got %v", r.Warnings)
	}
}

func TestOnALargeMapOnlyTheFlowMethodCountsItsModel(t *testing.T) {
	usual := quickCountWork
	quickCountWork = 0
	t.Cleanup(func() { quickCountWork = usual })
	for method, want := range map[string]bool{"exact": false, "flow": true} {
		r := testkit.Must(Solve(t.Context(), sideStreet(), Options{Method: method, Solver: testkit.HiGHS(t)}))
		if counted := r.Pruning.After.Model != nil; counted != want {
			t.Errorf("%s: got %+v", method, r.Pruning.After)
		}
	}
}
