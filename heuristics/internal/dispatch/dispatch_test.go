package dispatch_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
)

func emptyState(t testkit.TB, in *commute.Instance) (*pruning.Pruned, *dispatch.State) {
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	return p, dispatch.NewState(testkit.Must(dispatch.NewNetwork(p)), nil)
}

// shake takes some riders out, and puts each who is out in their cheapest place.
func shake(t *rapid.T, s *dispatch.State) {
	for r := range s.Routes() {
		if route, _ := s.Route(r); len(route.Riders) > 0 {
			s.Remove(nil, r, func(int) bool { return rapid.Bool().Draw(t, "removed") })
		}
	}
	for i := range s.Hub() {
		if where := s.Cheapest(i); s.RouteOf(i) < 0 && where != dispatch.Nowhere {
			s.Insert(i, where)
		}
	}
	s.DropUnprofitable()
}

func TestMovesKeepThePlanFeasibleAndTheirGainsTrue(t *testing.T) {
	testkit.ForAll(t, 600, testkit.TinyCommute(8), func(t *rapid.T, in *commute.Instance) {
		in.TotalMargin = nil
		for i := range in.Passengers {
			in.Passengers[i].Required = false
		}
		p, s := emptyState(t, in)
		for range 6 {
			before := s.Snapshot()
			shake(t, s)
			report := commute.Check(in, p.Solution(s.Snapshot()))
			if len(report.Violations) > 0 {
				t.Fatal(report.Violations)
			}
			gain := s.Bonus*float64(report.Served) + report.Revenue - report.Cost - s.Value(p.Total(before))
			if math.Abs(gain-s.Gain()) > 1e-9 {
				t.Fatalf("the gain is given as %v, and is %v", s.Gain(), gain)
			}
			if rapid.Bool().Draw(t, "kept") {
				s.Commit()
				continue
			}
			s.Undo()
			if !reflect.DeepEqual(s.Snapshot(), before) {
				t.Fatalf("Undo gave %v, not %v", s.Snapshot(), before)
			}
		}
	})
}

// With one vehicle type, no margin and the triangle inequality, the cost of an insertion is exact.
func TestTheCheapestInsertionIsThatOfTryingEveryPlace(t *testing.T) {
	testkit.ForAll(t, 1500, testkit.TinyCommute(8), func(t *rapid.T, in *commute.Instance) {
		if in.Time != nil || in.Roads != nil || in.Distance[0][0] != 0 { // only the grid of streets is left
			return
		}
		in.RouteMargin = nil
		in.Vehicles = []commute.Vehicle{{Name: "van", Seats: 5, CostPerKM: 0.1, Origin: in.Vehicles[0].Origin}}
		p, s := emptyState(t, in)
		shake(t, s)
		for i := range s.Hub() {
			for r := range s.Routes() {
				route, account := s.Route(r)
				if s.RouteOf(i) == r || len(route.Riders) == 0 {
					continue
				}
				want := math.Inf(1)
				for at := range len(route.Riders) + 1 {
					longer := pruning.Route{Riders: slices.Insert(slices.Clone(route.Riders), at, i)}
					if after, feasible := p.Evaluate(longer); feasible {
						want = min(want, after.Cost-account.Cost)
					}
				}
				if got := s.CheapestIn(r, i).Cost; got != want && !(math.Abs(got-want) < 1e-6) {
					t.Fatalf("rider %d costs %v in %v, not %v", i, want, route, got)
				}
			}
		}
	})
}

func TestARiderWhoDoesNotPayIsDropped(t *testing.T) {
	in := testkit.Avenue()
	in.Limits = commute.Limits{}
	p, empty := emptyState(t, in)
	s := dispatch.NewState(empty.Network, nil)
	for _, i := range []int32{2, 1, 0, 3} { // the last adds 9 km, and pays 3
		where := s.CheapestIn(min(s.Routes()-1, 0), i)
		s.Insert(i, where)
	}
	s.DropUnprofitable()
	if profit := commute.Check(in, p.Solution(s.Snapshot())).Objective; math.Abs(profit-testkit.AvenueOptimum) > 1e-9 {
		t.Errorf("the profit of %v is %v", s.Snapshot(), profit)
	}
}
