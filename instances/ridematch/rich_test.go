package ridematch_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

const bypassStops = `{"routes": [{"driver": 0,
 "pickups": [{"passenger": 0, "point": 1}, {"passenger": 2, "point": 3}]}]}`

func bypassOptimum(t *testing.T) *ridematch.Solution {
	var stops ridematch.Solution
	if err := json.Unmarshal([]byte(bypassStops), &stops); err != nil {
		t.Fatal(err)
	}
	return testkit.Bypass().DrawPaths(&stops)
}

func TestStopsAloneGiveThePathsAndTheTimetable(t *testing.T) {
	in, s := testkit.Bypass(), bypassOptimum(t)
	route := s.Routes[0]
	if !slices.Equal(route.Path, []int{0, 1, 3, 2}) || !slices.Equal(route.Home.Path, []int{2, 3, 1, 0}) {
		t.Errorf("the paths are %v and %v", route.Path, route.Home.Path)
	}
	want := ridematch.Report{Served: 2, Length: 2800, Objective: testkit.BypassOptimum}
	if got := ridematch.Check(in, s); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	timetable := ridematch.Timetable{
		Arrival: 28_800, Leaving: 61_200,
		Out:  ridematch.TripTimes{Metres: 1400, Driving: 70, Total: 90, Rides: []float64{70, 40}},
		Home: ridematch.TripTimes{Metres: 1400, Driving: 70, Total: 90, Rides: []float64{40, 70}},
	}
	if got := in.Timetable(route); !reflect.DeepEqual(got, timetable) {
		t.Errorf("got %+v, want %+v", got, timetable)
	}
	in.Legs = ridematch.Quickest
	if got := ridematch.Check(in, s); got.Objective != 20_000-140-500 || got.Violations != nil {
		t.Errorf("with quickest legs, got %+v", got)
	}
}

func TestCheckNamesEachRuleOfARichInstance(t *testing.T) {
	var in *ridematch.Instance
	var s *ridematch.Solution
	alone := func(k int, path ...int) ridematch.Route {
		home := slices.Clone(path)
		slices.Reverse(home)
		return ridematch.Route{Driver: k, Path: path, Home: &ridematch.HomeTrip{Path: home}}
	}
	for want, spoil := range map[string]func(){
		"":         func() { in.Passengers[0].Earliest = new(28_730.0000005) },
		"earliest": func() { in.Passengers[0].Earliest = new(28_731.0) },
		"earliest earliest": func() {
			in.Drivers[0].Earliest = new(28_711.0)
			in.Passengers[2].Earliest = new(28_761.0)
		},
		"arrival":                 func() { in.Passengers[0].Arrival = in.Passengers[1].Arrival },
		"leaving":                 func() { in.Passengers[2].Leaving = &ridematch.Window{From: math.Inf(-1), To: 61_000} },
		"max_seconds max_seconds": func() { in.Passengers[0].MaxSeconds = new(69.0) },
		"max_seconds": func() {
			in.Drivers[0].MaxSeconds = new(70.0)
			in.Drivers[0].MaxSecondsHome = new(69.0)
		},
		"max_length":       func() { in.Drivers[0].MaxLengthHome = new(1399.0) },
		"seats":            func() { in.Passengers[2].Seats = 2 },
		"drivers":          func() { in.Passengers[0].Drivers = []int{1} },
		"together":         func() { in.Together = [][]int{{0, 2}, {2, 1}} },
		"apart":            func() { in.Apart = [][2]int{{0, 1}, {0, 2}} },
		"required":         func() { in.Passengers[0].Required, in.Passengers[1].Required = true, true },
		"missing_route":    func() { in.Passengers[2].Driver = nil },
		"drives_and_rides": func() { s.Routes = append(s.Routes, alone(1, 3, 2)) },
		"home":             func() { s.Routes[0].Home = nil },
		"order":            func() { slices.Reverse(s.Routes[0].Pickups) },
		"dropoffs leg":     func() { s.Routes[0].Home.Dropoffs = nil },
		"leg leg":          func() { s.Routes = []ridematch.Route{alone(0, 0, 1, 3, 2), alone(1, 3, 2)} },
	} {
		in, s = testkit.Bypass(), bypassOptimum(t)
		spoil()
		var rules []string
		for _, v := range ridematch.Check(in, s).Violations {
			rules = append(rules, v.Rule)
		}
		if !slices.Equal(slices.Sorted(slices.Values(rules)), strings.Fields(want)) {
			t.Errorf("got %v, want %q", rules, want)
		}
	}
}

func TestMistakesInRichFieldsNameTheirPlace(t *testing.T) {
	const driver, passenger, top = `"max_length": 200`, `"points": [0, 1]`, `"prize": 1000`
	for _, c := range [][3]string{
		{driver, `"arrival": [9, 8]`, `drivers[0].arrival: the window ends, at 8, before it starts, at 9`},
		{driver, `"arrival": [9]`, `drivers[0].arrival: a window is [from, to]`},
		{driver, `"arrival": [null, 100], "earliest": 90`, `drivers[0].earliest: driver 0 can't arrive in time alone`},
		{driver, `"max_seconds": 16`, `drivers[0].max_seconds: driver 0 can't reach the destination within 16 s`},
		{driver, `"max_seconds_home": -1`, `drivers[0].max_seconds_home: the limit -1 is negative`},
		{passenger, `"leaving": [0, 1e9]`, `passengers[0].leaving: expected a number from`},
		{passenger, `"seats": 0`, `passengers[0].seats: a party takes 1 to 100 seats, not 0`},
		{passenger, `"drivers": [0, 1]`, `passengers[0].drivers[1]: there is no driver 1`},
		{passenger, `"driver": 0}, {"origin": 0, "points": [], "driver": 0`, `passengers[1].driver: driver 0 is already`},
		{passenger, `"seats": 4}, {"origin": 0, "points": []}], "together": [[0, 1]], "apart": [{`, `apart[0]: expected`},
		{top, `"together": [[0, 1]]`, `together[0][1]: there is no passenger 1`},
		{top, `"apart": [[0, 0]]`, `apart[0][1]: passenger 0 is named twice`},
		{top, `"legs": "scenic"`, `legs: legs are "shortest" or "quickest"`},
		{top, `"speed_kmh": 0`, `speed_kmh: the speed must be above 0`},
		{top, `"round_trip": true`, `drivers[0]: driver 0 can't get home: no road leads from node 2 to node 0`},
	} {
		_, err := read(strings.Replace(clean, c[0], c[0]+", "+c[1], 1))
		if err == nil || !strings.HasPrefix(err.Error(), "in.json:") || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s:\n got %v\nwant %s", c[1], err, c[2])
		}
	}
	in := testkit.Bypass()
	in.Together = [][]int{{0, 1, 2}}
	const want = "together[0]: the group needs 4 seats, but the largest car has 3"
	if err := in.Validate(); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestRichFieldsSurviveWriting(t *testing.T) {
	in := testkit.Bypass()
	in.SpeedKMH, in.Legs = 40, ridematch.Quickest
	in.Together, in.Apart = [][]int{{0, 2}}, [][2]int{{0, 1}}
	in.Drivers[0].MaxLength = math.Inf(1)
	in.Drivers[0].MaxLengthHome = new(5000.0)
	in.Drivers[1].Leaving = &ridematch.Window{From: -60, To: math.Inf(1)}
	in.Passengers[0].Drivers, in.Passengers[0].Required = []int{0}, true
	in.Passengers[1].Drivers = []int{}
	survivesWriting(t, in)
}

func TestGenerateFollowsARichRecipe(t *testing.T) {
	recipe := ridematch.PaperRecipe(10, 40)
	graph := testkit.Must(roads.Town(200, 1))
	basic := testkit.Must(ridematch.Generate(graph, recipe))
	recipe.Shifts, recipe.Earliest = 3, 0.5
	recipe.DetourSeconds, recipe.RideSeconds = 600, 900
	recipe.Parties, recipe.FreeRoles = 0.2, 0.5
	recipe.Together, recipe.Apart = 0.2, 0.1
	recipe.RoundTrip = true
	in := testkit.Must(ridematch.Generate(graph, recipe))
	want := []string{"apart", "arrival", "driver", "earliest", "max_seconds", "round_trip", "seats", "together"}
	if got := slices.Sorted(slices.Values(in.RichFields())); !slices.Equal(got, want) {
		t.Errorf("the fields are %v, want %v", got, want)
	}
	if len(in.Passengers) != 45 || len(in.Together) != 4 || len(in.Apart) != 2 {
		t.Errorf("%d passengers, together %v, apart %v", len(in.Passengers), in.Together, in.Apart)
	}
	for k, d := range in.Drivers {
		alone := in.DrawPaths(&ridematch.Solution{Routes: []ridematch.Route{{Driver: k}}}).Routes[0]
		spare := *d.MaxSeconds - in.Timetable(alone).Out.Driving
		if d.Origin != basic.Drivers[k].Origin || spare < 600-1e-6 || spare > 601 ||
			math.Mod(d.Arrival.To, 8*3600) != 6*3600 {
			t.Errorf("driver %+v has %v s to spare, and is due at %v", d, spare, d.Arrival.To)
		}
	}
	survivesWriting(t, in)
}
