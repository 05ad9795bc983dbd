package pruning_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/testkit"
)

func prune(t testkit.TB, in *commute.Instance) *pruning.Pruned {
	return testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
}

func TestEachExclusionHasItsCause(t *testing.T) {
	const seven = 7 * 3600
	type instance = commute.Instance
	for _, c := range []struct {
		change        func(*instance)
		cause         commute.Cause
		needed, limit float64
	}{
		{func(in *instance) { in.Distance[3][0] = math.Inf(1) }, commute.CauseNoRoad, 0, 0},
		{func(in *instance) { in.Passengers[0].Seats = new(9) }, commute.CauseSeats, 9, 8},
		{func(in *instance) { in.Passengers[0].MaxMetres = new(5000.0) }, commute.CauseRideMetres, 6000, 5000},
		{func(in *instance) { in.Passengers[0].MaxSeconds = new(300.0) }, commute.CauseRideSeconds, 360, 300},
		{func(in *instance) { in.FarePerKM = 0.1 }, commute.CauseRouteMargin, 0, 0},
		{func(in *instance) {
			in.Passengers[0].Pickup = &commute.Window{From: seven, To: seven}
			in.Passengers[0].Arrival = &commute.Window{From: seven, To: seven + 359}
		}, commute.CauseWindows, 0, 0},
		{func(in *instance) {
			in.Vehicles = []commute.Vehicle{{Name: "van", Seats: 8, Origin: new(0)}}
			for node := range in.Distance {
				in.Distance[node][3] = math.Inf(1)
			}
		}, commute.CauseNoVehicle, 0, 0},
	} {
		in := testkit.Avenue()
		in.Passengers[0].Required = true
		c.change(in)
		p := prune(t, in)
		why, excluded := p.Excluded(0)
		if !excluded || why.Cause != c.cause || why.Needed != c.needed || why.Limit != c.limit || !p.Infeasible() {
			t.Errorf("want the cause %s, got %+v", c.cause, why)
		}
	}
}

func TestPruningKeepsEveryRouteThatPassesCheck(t *testing.T) {
	feasible := 0
	testkit.Check(t, 1500, func(t *rapid.T) {
		in := testkit.TinyCommute(5).Draw(t, "instance")
		in.TotalMargin = nil
		everyone := make([]int, len(in.Passengers))
		for i := range everyone {
			everyone[i] = i
			in.Passengers[i].Required = false
		}
		order := rapid.Permutation(everyone).Draw(t, "order")[:rapid.IntRange(1, len(everyone)).Draw(t, "riders")]
		vehicle := rapid.SampledFrom(in.Vehicles).Draw(t, "vehicle")
		solution := &commute.Solution{Routes: []commute.Route{{Vehicle: vehicle.Name, Passengers: order}}}
		report := commute.Check(in, solution)
		if len(report.Violations) > 0 {
			return
		}
		feasible++
		p := prune(t, in)
		plan, err := p.Plan(solution)
		if err != nil {
			t.Fatal(err)
		}
		total := p.Total(plan)
		if total.Cost > report.Cost+1e-9 || total.Cost > p.MaxRouteCost() || math.Abs(total.Fares-report.Revenue) > 1e-9 {
			t.Fatalf("the account is %+v, and the check gives %+v", total, report)
		}
	})
	if feasible < 100 {
		t.Errorf("only %d routes were feasible", feasible)
	}
}

func TestTheRoughBoundIsNeverBelowTheOptimum(t *testing.T) {
	testkit.ForAll(t, 500, testkit.TinyCommute(5), func(t *rapid.T, in *commute.Instance) {
		want := testkit.ExhaustiveCommute(in)
		p := prune(t, in)
		objective := p.Objective()
		if want.Feasible && p.Bound() < objective.Join(want.Served, objective.Sign*want.Objective)-1e-9 {
			t.Fatalf("the bound is %v, and the optimum %+v", p.Bound(), want)
		}
	})
}

func TestOnlyAVehicleThatIsNeverDearerReplacesAnother(t *testing.T) {
	in := testkit.Avenue()
	in.Vehicles = []commute.Vehicle{
		{Name: "cheap", Seats: 8, CostPerKM: 1, Origin: new(4)},
		{Name: "dearer", Seats: 8, CostPerKM: 1.1, Origin: new(4)},
		{Name: "nearer", Seats: 8, CostPerKM: 1.2, Origin: new(3)},
		{Name: "anywhere", Seats: 8, CostPerKM: 1.3},
		{Name: "dearest", Seats: 8, CostPerKM: 1.4, Origin: new(2)},
	}
	var kept []int
	for _, v := range prune(t, in).Vehicles() {
		kept = append(kept, v.Type)
	}
	if !slices.Equal(kept, []int{0, 2, 3}) {
		t.Errorf("the types %v were kept", kept)
	}
}

func TestTablesThatDoNotFitAreRefusedBeforehand(t *testing.T) {
	in := testkit.Crescent()
	in.Passengers = make([]commute.Passenger, 15_000)
	defer memory.Restrict(2e9)()
	if _, err := pruning.Prune(t.Context(), in, pruning.Options{}); !errors.Is(err, memory.ErrInsufficient) {
		t.Errorf("the error is %v", err)
	}
}

func TestAZeroPrunedIsRefused(t *testing.T) {
	for _, p := range []*pruning.Pruned{nil, {}} {
		if _, err := p.Plan(nil); err == nil || len(p.Riders()) > 0 || !math.IsInf(p.Bound(), 1) {
			t.Errorf("%v passes for a pruned instance", p)
		}
	}
}
