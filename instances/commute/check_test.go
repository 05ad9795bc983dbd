package commute_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/internal/testkit"
)

func van(passengers ...int) commute.Route {
	return commute.Route{Vehicle: "van", Passengers: passengers}
}

func ExampleCheck() {
	in := &commute.Instance{
		Distance: [][]float64{{0, 5000, 4000}, {5000, 0, 1500}, {4000, 1500, 0}}, FarePerKM: 1,
		Vehicles:   []commute.Vehicle{{Name: "van", Seats: 8, CostPerKM: 1.2}},
		Passengers: []commute.Passenger{{Origin: 1}, {Origin: 2}},
	}
	report := commute.Check(in, &commute.Solution{Routes: []commute.Route{{Vehicle: "van", Passengers: []int{0, 1}}}})
	fmt.Printf("%v m, a profit of %.2f, %d violations\n", report.Metres, report.Objective, len(report.Violations))
	// Output: 5500 m, a profit of 2.40, 0 violations
}

func TestCheckWorksOutTheTimetable(t *testing.T) {
	const seven = 7 * 3600
	report := commute.Check(testkit.Avenue(), &commute.Solution{Routes: []commute.Route{van(0, 1, 2)}})
	want := commute.Route{
		Vehicle: "van", Passengers: []int{0, 1, 2}, Arrival: seven + 300,
		Metres: 6000, Revenue: 12, Cost: 9, Margin: new(0.25),
		Pickups: []commute.Pickup{
			{Passenger: 0, Time: seven - 120, RideMetres: 6000, RideSeconds: 420, Fare: 6},
			{Passenger: 1, Time: seven, RideMetres: 4000, RideSeconds: 300, Fare: 4},
			{Passenger: 2, Time: seven + 180, RideMetres: 2000, RideSeconds: 120, Fare: 2},
		},
	}
	if report.Objective != testkit.AvenueOptimum || !reflect.DeepEqual(report.Routes[0], want) ||
		report.Violations != nil {
		t.Errorf("%+v", report)
	}
}

func TestCheckNamesEachViolation(t *testing.T) {
	type in = commute.Instance
	best := []commute.Route{van(0, 1, 2)}
	for _, c := range []struct {
		rule   string
		change func(*in)
		routes []commute.Route
	}{
		{"vehicle", nil, []commute.Route{{Vehicle: "bus", Passengers: []int{0}}}},
		{"empty", nil, []commute.Route{van()}},
		{"passenger", nil, []commute.Route{van(4)}},
		{"passenger", nil, []commute.Route{van(-1)}},
		{"once", nil, []commute.Route{van(0, 1, 0)}},
		{"count", func(in *in) { in.RouteMargin = nil }, []commute.Route{van(0), van(1)}},
		{"seats", nil, []commute.Route{{Vehicle: "car", Passengers: []int{0, 1, 2}}}},
		{"seats", func(in *in) { in.Passengers[0].Seats = new(7) }, best},
		{"road", func(in *in) { in.Distance[3][2] = math.Inf(1) }, best},
		{"road", func(in *in) { in.Distance[3][0] = math.Inf(1) }, best},
		{"road", func(in *in) { in.Vehicles[1].Origin, in.Distance[4][3] = new(4), math.Inf(1) }, best},
		{"route_margin", func(in *in) { in.Vehicles[1].Origin = new(2) }, best}, // 2 km more leave no profit
		{"required", func(in *in) { in.Passengers[3].Required = true }, best},
		{"route_margin", func(in *in) { in.RouteMargin = new(0.26) }, best},
		{"total_margin", func(in *in) { in.TotalMargin = new(0.26) }, best},
		{"distance", func(in *in) { in.TimeTolerance, in.RouteMargin = nil, nil }, []commute.Route{van(1, 0)}},
		{"distance", func(in *in) { in.Passengers[0].MaxMetres = new(5999.0) }, best},
		{"time", func(in *in) { in.TimeTolerance = new(1.2) }, best}, // only the waiting breaks it
		{"time", func(in *in) { in.ExtraSeconds = new(59.0) }, best},
		{"time", func(in *in) { in.StopSeconds = 61 }, best},
		{"pickup", func(in *in) { in.Passengers[0].Pickup = &commute.Window{From: 7*3600 - 119, To: 8 * 3600} }, best},
		{"arrival", func(in *in) { in.Passengers[0].Arrival = &commute.Window{To: 7*3600 + 299} }, best},
	} {
		instance := testkit.Avenue()
		if c.change != nil {
			c.change(instance)
		}
		found := commute.Check(instance, &commute.Solution{Routes: c.routes}).Violations
		if len(found) == 0 || slices.ContainsFunc(found, func(v violation.Violation) bool { return v.Rule != c.rule }) {
			t.Errorf("want only %s, found %v", c.rule, found)
		}
	}
}

func TestCheckTakesLimitsThatAreJustMet(t *testing.T) {
	in := testkit.Avenue()
	in.Limits = commute.Limits{
		RouteMargin:       new(0.25),
		TotalMargin:       new(0.25),
		TimeTolerance:     new(1.25),
		DistanceTolerance: new(1.0),
		ExtraSeconds:      new(60.0),
	}
	if found := commute.Check(in, &commute.Solution{Routes: []commute.Route{van(0, 1, 2)}}).Violations; len(found) > 0 {
		t.Error(found)
	}
}

func TestAVehicleLeavesItsGarageJustInTime(t *testing.T) {
	in := testkit.Avenue()
	in.RouteMargin = nil
	in.Vehicles[1].Origin = new(1)
	route := commute.Check(in, &commute.Solution{Routes: []commute.Route{van(0, 1, 2)}}).Routes[0]
	want := commute.Approach{Departure: 7*3600 - 120 - 240, Metres: 4000, Seconds: 240}
	if *route.Approach != want || route.Metres != 10_000 || route.Cost != 15 || route.Pickups[0].RideMetres != 6000 {
		t.Errorf("%+v, after %+v", route, route.Approach)
	}
}

func TestASharedStopIsCountedOnce(t *testing.T) {
	in := testkit.Avenue()
	in.Limits = commute.Limits{}
	in.StopSeconds = 30
	in.Passengers = []commute.Passenger{{Origin: 2}, {Origin: 2}, {Origin: 1}}
	for shared, want := range map[bool]float64{false: 240 + 90, true: 240 + 60} {
		in.SharedStops = shared
		route := commute.Check(in, &commute.Solution{Routes: []commute.Route{van(0, 1, 2)}}).Routes[0]
		if got := route.Pickups[0].RideSeconds; got != want {
			t.Errorf("with shared stops %v, the ride takes %v s", shared, got)
		}
	}
}

func TestCheckFindsAScheduleWheneverThereIsOne(t *testing.T) {
	feasible := 0
	testkit.ForAll(t, 400, testkit.TinyCommute(6), func(t *rapid.T, in *commute.Instance) {
		in.Vehicles[0].Origin = nil
		passengers := rapid.IntRange(0, len(in.Passengers)-1)
		order := rapid.SliceOfNDistinct(passengers, 2, 3, rapid.ID).Draw(t, "order")
		route := commute.Route{Vehicle: "v0", Passengers: order}
		found := commute.Check(in, &commute.Solution{Routes: []commute.Route{route}}).Violations
		fails := slices.ContainsFunc(found, func(v violation.Violation) bool {
			return slices.Contains([]string{"road", "pickup", "arrival", "distance", "time"}, v.Rule)
		})
		if fails == testkit.Schedulable(in, order) {
			t.Errorf("%v in %+v: %v", order, in, found)
		}
		if !fails {
			feasible++
		}
	})
	if feasible < 50 {
		t.Errorf("only %d orders were feasible", feasible)
	}
}
