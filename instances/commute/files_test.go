package commute_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

const (
	jsonFile = `{"problem": "commute", "hub": 0, "fare_per_km": 1, "route_margin": 0.05, "time_tolerance": 1.5,
 "vehicles": [{"name": "car", "seats": 4, "cost_per_km": 2}, {"name": "van", "seats": 9, "cost_per_km": 3, "count": 1}],
 "passengers": [{"origin": 1, "pickup": [100, 200], "arrival": [null, 900], "seats": 2}],
 "distance": [[0, 5], [7, 0]]}`
	// Two passengers, the garage and the hub.
	paperFile = `4
-20.1 -45.1 0 0 300 36 -1 -1 1000 120
-20.2 -45.2 400 48 0 0 -1 -1 900 108
-20.3 -45.3 0 0 0 0 0 0 -1 -1
-20.4 -45.4 -1 -1 -1 -1 0 0 0 0
`
)

func open(t *testing.T, text string) (*commute.Instance, error) {
	t.Helper()
	in, err := instances.Open(testkit.Folder(t, "file.txt", text))
	if err != nil {
		return nil, err
	}
	return in.(*commute.Instance), nil
}

func TestThePapersMatrixFile(t *testing.T) {
	for _, text := range []string{paperFile, strings.NewReplacer("-20.1", "20", "-45.1", "45").Replace(paperFile)} {
		in := testkit.Must(open(t, text))
		report := commute.Check(in, &commute.Solution{Routes: []commute.Route{{Vehicle: "CARRO", Passengers: []int{0, 1}}}})
		if len(in.Passengers) != 2 || len(in.Vehicles) != 8 {
			t.Errorf("%+v", in)
		}
		if report.Metres != 1200 || report.Revenue != 1.9 || report.Routes[0].Pickups[0].RideSeconds != 144 {
			t.Errorf("%+v", report)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for _, c := range [][4]string{
		{jsonFile, "[100, 200]", "[200, 100]", "file.txt:3:31: passengers[0].pickup: the window ends before it starts"},
		{jsonFile, "[100, 200]", "[100]", "a window is [from, to]"},
		{jsonFile, `"origin": 1`, `"origin": 2`, "passengers[0].origin: node 2 is out of range"},
		{jsonFile, `"seats": 2`, `"seats": 0`, "passengers[0].seats: a passenger takes from 1"},
		{jsonFile, `"van"`, `"car"`, "vehicles[1].name: vehicle 0 is named"},
		{jsonFile, `"count": 1`, `"count": -1`, "vehicles[1].count: -1 is negative"},
		{jsonFile, "0.05", "5", "route_margin: a margin is a share"},
		{jsonFile, "1.5", "0.5", "time_tolerance: a tolerance is a multiple"},
		{jsonFile, `"hub": 0`, `"hub": 0, "goal": "fun"`, `goal: the goal is "fun"`},
		{jsonFile, `"hub": 0`, `"hub": 0, "speed_kmh": 0`, "speed_kmh: the speed must be above 0"},
		{jsonFile, `"hub": 0`, `"hub": 0, "margin": 0`, `unknown field "margin"`},
		{jsonFile, "[7, 0]", "[-7, 0]", "distance[1][0]: -7 is negative"},
		{jsonFile, "[7, 0]", "[7]", "distance[1]: the row has 1 entries"},
		{paperFile, " 900 108", " 900", "file.txt:3:30: row 2: the line is short"},
		{paperFile, "400 48", "-400 48", "row 2: -400 is not between 0"},
		{paperFile, "4\n", "2000000000\n", "over the limit of 4000"},
		{jsonFile, `"count": 1`, `"origin": 2`, "vehicles[1].origin: node 2 is out of range"},
		{solomonFile, "    2      3", "    3      3", "file.txt:12:5: customer 2: the row is numbered 3"},
		{solomonFile, "15         25", "15 14", "customer 2: 14 is not between 15"},
		{solomonFile, "15         25", "0 4", "customer 2 is due by 4, but can't be served before 5"},
		{solomonFile, "25          7", "25", "customer 2: the line is short"},
		{closedFile, "CAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 3 4",
			"CAPACITY : 10\nDISTANCE : 9\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 2", "sooner by way of another"},
		{vrpFile, "OVRP", "VRPTW", "Carona solves OVRP and CVRP"},
		{vrpFile, "DIMENSION : 3", "DIMENSION : 2000000000", "over the limit of 4000 nodes"},
		{vrpFile, "CAPACITY : 10\n", "", "no CAPACITY"},
		{vrpFile, "CAPACITY : 10", "CAPACITY : ten", "CAPACITY: expected a number"},
		{vrpFile, "3 0\nDEPOT", "DEPOT", "DEMAND_SECTION: it is short"},
		{vrpFile, "1\n-1", "1\n2\n-1", "there can be only one"},
		{vrpFile, "EOF", "TIME_WINDOW_SECTION", "can honour in a VRP"},
	} {
		if _, err := open(t, strings.Replace(c[0], c[1], c[2], 1)); err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("want %q, got %v", c[3], err)
		}
	}
}

func written(in *commute.Instance) string {
	var text strings.Builder
	if err := in.Write(&text, ""); err != nil {
		panic(err)
	}
	return text.String()
}

func TestWrittenInstancesReadBack(t *testing.T) {
	testkit.ForAll(t, 100, testkit.TinyCommute(5), func(t *rapid.T, in *commute.Instance) {
		again, err := commute.Read(strings.NewReader(written(in)), "file.json")
		if err != nil {
			t.Fatalf("%v\n%s", err, written(in))
		}
		if written(in) != written(again) || testkit.ExhaustiveCommute(in) != testkit.ExhaustiveCommute(again) {
			t.Errorf("%s\nwas read as\n%s", written(in), written(again))
		}
	})
}

func TestGeneratedPassengersCouldEachRideAlone(t *testing.T) {
	town := testkit.Must(roads.Town(2500, 1))
	in := testkit.Must(commute.Generate(town, commute.PaperRecipe(40)))
	if written(in) != written(testkit.Must(commute.Generate(town, commute.PaperRecipe(40)))) {
		t.Error("the same recipe gave another instance")
	}
	in.RouteMargin = nil
	s := &commute.Solution{}
	for i := range in.Passengers {
		s.Routes = append(s.Routes, commute.Route{Vehicle: "CARRO", Passengers: []int{i}})
	}
	if report := commute.Check(in, s); len(report.Violations) > 0 || report.Served != 40 {
		t.Error(report.Violations)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{jsonFile, paperFile, vrpFile, closedFile, solomonFile} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "roads") { // it would open whatever file the text names
			return
		}
		if in, err := commute.Read(strings.NewReader(text), "file"); err == nil && len(in.Distance) < 50 {
			if _, err := commute.Read(strings.NewReader(written(in)), "again"); err != nil {
				t.Error(err)
			}
		}
	})
}
