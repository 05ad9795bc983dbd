package rich_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/testkit"
)

func prune(t testkit.TB, in *ridematch.Instance) *rich.Pruned {
	return testkit.Must(testkit.Must(rich.NewNetwork(in)).Prune(t.Context(), 1))
}

// cheapestByCheck draws every choice of points for an order, and lets Check judge each. It returns metres or seconds.
func cheapestByCheck(in *ridematch.Instance, driver int, order []int32) float64 {
	car := *in
	car.Drivers = in.Drivers[driver : driver+1]
	car.Passengers, car.Together, car.Apart = nil, nil, nil
	car.Prize, car.CarCost = 0, 0
	for _, i := range order {
		p := in.Passengers[i]
		p.Driver = nil
		car.Passengers = append(car.Passengers, p)
	}
	best := math.Inf(1)
	var choose func(stops []ridematch.Pickup)
	choose = func(stops []ridematch.Pickup) {
		if len(stops) < len(order) {
			for _, point := range car.Passengers[len(stops)].Points {
				choose(append(slices.Clip(stops), ridematch.Pickup{Passenger: len(stops), Point: point}))
			}
			return
		}
		s := car.DrawPaths(&ridematch.Solution{Routes: []ridematch.Route{{Pickups: stops}}})
		if report := ridematch.Check(&car, s); report.Violations == nil {
			best = min(best, -report.Objective)
		}
	}
	choose(nil)
	return best
}

func TestDetourOfAnOrderIsTheBestOverAllPointsAndItsBoundsHold(t *testing.T) {
	feasible := 0
	testkit.ForAll(t, 5, testkit.RichTowns(3, 12), func(t *rapid.T, in *ridematch.Instance) {
		in.RoundTrip, in.Apart = false, nil
		p := prune(t, in)
		var evaluator rich.Evaluator
		for k := range in.Drivers {
			candidates := p.CandidatePassengers(k)
			for n := 1; n < len(candidates); n += 2 {
				order := []int32{candidates[n], candidates[n-1]}
				want := cheapestByCheck(in, k, order)
				detour := evaluator.Detour(p.Out(), k, order, rich.Unreachable)
				got := p.Objective(p.Alone(k)+detour) - in.CarCost
				if detour == rich.Unreachable && math.IsInf(want, 1) {
					continue
				}
				feasible++
				bound := max(p.Out().MinOrderDetour(k, order), p.Out().MinPairDetour(k, order[0], order[1]),
					evaluator.MinSetDetour(p.Out(), k, order), evaluator.MinSetDetour(p.Out(), k, order[:1]))
				if math.Abs(got-want) > 1e-6 || bound > detour {
					t.Fatalf("driver %d, order %v: got %v, want %v; detour %d, bound %d", k, order, got, want, detour, bound)
				}
			}
		}
	})
	if feasible < 10 {
		t.Errorf("too few orders were feasible to show much: %d", feasible)
	}
}

func TestPlanOnTheWayIsFeasible(t *testing.T) {
	served := 0
	testkit.ForAll(t, 30, testkit.RichTowns(8, 30), func(t *rapid.T, in *ridematch.Instance) {
		report := ridematch.Check(in, testkit.Must(rich.NewNetwork(in)).OnTheWay())
		if report.Violations != nil {
			t.Fatal(report.Violations)
		}
		served += report.Served
	})
	if served == 0 {
		t.Error("nobody was served")
	}
}

func TestEachCauseOfBeingLeftOut(t *testing.T) {
	var in *ridematch.Instance
	var p *ridematch.Passenger
	for _, c := range []struct {
		want   ridematch.Cause
		extra  float64
		change func()
	}{
		{ridematch.CauseTradeOff, 0, func() {}},
		{ridematch.CauseNoPoint, 0, func() { p.Points = []int{2} }},
		{ridematch.CauseCompany, 0, func() { p.Drivers = []int{} }},
		{ridematch.CauseSeats, 0, func() { p.Drivers = []int{1} }},
		{ridematch.CauseTimes, 0, func() { p.Arrival = in.Passengers[1].Arrival }},
		{ridematch.CauseTimes, 0, func() { p.Earliest = new(28_741.0) }},
		{ridematch.CauseTimes, 0, func() { p.MaxSeconds = new(59.0) }},
		{ridematch.CauseDetour, 150, func() { in.Drivers[0].MaxLength = 1250 }},
		{ridematch.CauseDetour, 300, func() { in.Drivers[0].MaxLengthHome = new(1100.0) }},
		{ridematch.CauseDetour, 0, func() { p.Points = []int{4} }},
	} {
		in = testkit.Bypass()
		p = &in.Passengers[0]
		c.change()
		pruned := prune(t, in)
		got := pruned.Solution(make(rich.Plan, len(in.Drivers))).Unserved[0]
		if got.Cause != c.want || (got.ExtraDetour == nil) != (c.extra == 0) || c.extra > 0 && *got.ExtraDetour != c.extra {
			t.Errorf("got %+v; want %s, with an extra detour of %v", got, c.want, c.extra)
		}
	}
}

// The road from node 0 to node 3 is straight, and the passenger lives at the second of their two points.
func TestPassengersBoardAtThePointNearestHomeThatKeepsTheirLimits(t *testing.T) {
	var arcs []roads.Arc
	for node := range 3 {
		arcs = append(arcs, roads.Arc{From: node, To: node + 1, Metres: 100, Seconds: 10, HasSeconds: true})
	}
	for _, c := range []struct {
		home       int
		maxSeconds *float64
		want       int
	}{{2, nil, 2}, {1, nil, 1}, {1, new(20.0), 1}, {1, new(19.0), 2}} {
		in := &ridematch.Instance{
			Roads: testkit.Must(roads.New("", make([]roads.Node, 4), arcs)), Destination: 3, CarCost: 1,
			Drivers:    []ridematch.Driver{{Seats: 1, MaxLength: 300}},
			Passengers: []ridematch.Passenger{{Origin: c.home, Points: []int{1, 2}, MaxSeconds: c.maxSeconds}},
		}
		if got := prune(t, in).Solution(rich.Plan{{Out: []int32{0}}}).Routes[0].Pickups[0].Point; got != c.want {
			t.Errorf("from home %d they board at %d, want %d", c.home, got, c.want)
		}
	}
}

func TestTablesThatCannotFitAreRefused(t *testing.T) {
	network := testkit.Must(rich.NewNetwork(testkit.RichTown(5, 2000, 1)))
	defer memory.Restrict(10e6)()
	if _, err := network.Prune(t.Context(), 1); !errors.Is(err, memory.ErrInsufficient) {
		t.Errorf("got %v", err)
	}
}
