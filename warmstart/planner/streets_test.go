package planner_test

import (
	"bytes"
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/planner"
)

func smallMap(t *testing.T, name string) *roads.Graph {
	return testkit.Must(osmmap.Open(t.Context(), filepath.Join("testdata/maps", name)))
}

func smallList(name string) *people.List {
	return testkit.Must(people.Open(filepath.Join("testdata/maps", name)))
}

func drivenKM(r *results.Record) float64 { return math.Round(*r.Length/100) / 10 }

func savedAndOpened(g *roads.Graph) *roads.Graph {
	return testkit.Must(roads.Read(bytes.NewReader(testkit.Must(json.Marshal(g))), "saved"))
}

func TestAWorkplaceBehindAGateIsDrivenTo(t *testing.T) {
	for _, name := range []string{"campus-open.osm", "campus-gate.osm", "campus-private.osm"} {
		g := smallMap(t, name)
		for _, g := range []*roads.Graph{g, savedAndOpened(g)} {
			r := plan(t, g, smallList("campus.csv"), planner.Defaults(roads.Node{Lat: 0.015, Lon: 0.015}))
			if drivenKM(r) != 2.9 || *r.Served != 1 || len(r.Warnings) > 0 {
				t.Errorf("%s: %v km for %d; %v", name, drivenKM(r), *r.Served, r.Warnings)
			}
		}
	}
}

var endOfShortCut = roads.Node{Lat: 0.010, Lon: 0.020}

func TestNoCarCutsThroughAnObstacle(t *testing.T) {
	paths := testkit.Must(filepath.Glob("testdata/maps/cut-*.osm"))
	if len(paths) != 9 {
		t.Fatal(paths)
	}
	for _, path := range paths {
		name, want := filepath.Base(path), 3.3
		if name == "cut-plain.osm" {
			want = 1.1
		}
		g := smallMap(t, name)
		for _, g := range []*roads.Graph{g, savedAndOpened(g)} {
			if r := plan(t, g, smallList("cut.csv"), planner.Defaults(endOfShortCut)); drivenKM(r) != want {
				t.Errorf("%s: %v km, want %v", name, drivenKM(r), want)
			}
		}
	}
}

func TestAClosureHoldsOnlyAtItsHours(t *testing.T) {
	// The short cut is closed from 06:00 to 10:00.
	for hour, want := range map[int]float64{5: 1.1, 8: 3.3, 10: 3.3, 11: 1.1} {
		opts := planner.Defaults(endOfShortCut)
		opts.ArriveBy = time.Duration(hour) * time.Hour
		if r := plan(t, smallMap(t, "cut-conditional.osm"), smallList("cut.csv"), opts); drivenKM(r) != want {
			t.Errorf("arriving at %v: %v km, want %v", opts.ArriveBy, drivenKM(r), want)
		}
	}
}

func TestIncompleteMapsAreRefusedAndOtherFormsRead(t *testing.T) {
	for name, want := range map[string]string{"overpass-timeout.osm": "cut short", "history.osh": "a history file"} {
		_, err := osmmap.Open(t.Context(), filepath.Join("testdata/maps", name))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, name := range []string{"overpass.json", "locations-missing.osm.pbf"} {
		if r := plan(t, smallMap(t, name), smallList("cut.csv"), planner.Defaults(endOfShortCut)); drivenKM(r) != 1.1 {
			t.Errorf("%s: %v km", name, drivenKM(r))
		}
	}
}

func TestAFerryIsTakenAtItsDurationAndNobodyBoardsOnIt(t *testing.T) {
	list := smallList("ferry.csv")
	list.People = append(list.People, passenger("afloat", roads.Node{Lat: 0.010, Lon: 0.0115}))
	opts := planner.Defaults(roads.Node{Lat: 0.010, Lon: 0.030})
	opts.Stop = 0
	r := plan(t, smallMap(t, "ferry.osm"), list, opts)
	// The crossing takes 10 minutes, and the 1.9 km of road under 5.
	if car := r.People[0].Trip; car.Start.Street != "West Bank" || car.Leaves != "07:45" {
		t.Errorf("%+v", car)
	}
	if rider := r.People[1]; rider.Pickup == nil || *rider.WalkMetres < 167 {
		t.Errorf("%+v", rider)
	}
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "nobody may stop") {
		t.Errorf("%v", r.Warnings)
	}
}

// ladder has two streets, 200 m apart, that a rung joins at every 200 m. All ways across it are equally long.
func ladder() *roads.Graph {
	var nodes []roads.Node
	var streets []roads.Street
	join := func(a, b int) {
		streets = append(streets, roads.Street{From: a, To: b, Metres: 200, Seconds: 24, SecondsBack: 24})
	}
	for n := range 8 {
		nodes = append(nodes, at(200*float64(n), 0), at(200*float64(n), 200))
		join(2*n, 2*n+1)
		if n > 0 {
			join(2*n-2, 2*n)
			join(2*n-1, 2*n+1)
		}
	}
	return testkit.Must(roads.FromStreets("", nodes, streets))
}

func TestAmongEqualRoutesThePassengerWalksLeast(t *testing.T) {
	for _, home := range []roads.Node{at(500, -10), at(500, 210), at(810, 100)} {
		for _, returns := range []bool{false, true} {
			opts := planner.Defaults(at(1400, 200))
			opts.Return = returns
			r := plan(t, ladder(), listOf(driver("car", at(0, 0)), passenger("rider", home)), opts)
			rider := r.People[1]
			if *r.Detour != 0 || *rider.WalkMetres != 10 || returns && rider.Dropoff.WalkMetres != 10 {
				t.Errorf("from %v: detour %v, walks %v and %+v", home, *r.Detour, *rider.WalkMetres, rider.Dropoff)
			}
		}
	}
}

func TestStraightWalksAreARadius(t *testing.T) {
	// The destination is 280 m away as the crow flies, and 400 m on foot.
	list := listOf(driver("car", at(0, 0)), passenger("near", at(1200, 0)))
	for straight, want := range map[bool]results.Outcome{true: results.Walks, false: results.Rides} {
		opts := planner.Defaults(at(1400, 200))
		opts.StraightWalks = straight
		if got := plan(t, ladder(), list, opts).People[1].Outcome; got != want {
			t.Errorf("with straight walks %v: %s", straight, got)
		}
	}
}

func TestTheReportedWalksAndTurnsAreLegal(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		mapName, list string
		to            roads.Node
	}{
		{"osm/andorra.osm.pbf", "walk-4km.csv", roads.Node{Lat: 42.5075, Lon: 1.5218}},
		{"osm-detailed/north-bayreuth.osm.gz", "walk-motorway.csv", roads.Node{Lat: 49.9850, Lon: 11.5600}},
		{"osm-detailed/moscow.osm.gz", "turn.csv", roads.Node{Lat: 55.8060, Lon: 37.6250}},
	} {
		m := loadRealMap(t, c.mapName)
		r, in, err := planner.Plan(t.Context(), m.graph, smallList(c.list), planner.Defaults(c.to))
		if err != nil {
			t.Fatal(err)
		}
		m.judgeWalks(t, r, c.to)
		m.judgeCars(t, in.Roads, r.Ridematch())

		// The saved instance holds the rules, so solving it gives the same.
		var saved bytes.Buffer
		if err := in.Write(&saved, ""); err != nil {
			t.Fatal(err)
		}
		read := testkit.Must(ridematch.Read(&saved, "saved"))
		again := testkit.Must(warmstart.Solve(t.Context(), read, warmstart.Options{}))
		if *again.Objective != *r.Objective {
			t.Errorf("%s: the plan has %v, and its saved instance %v", c.list, *r.Objective, *again.Objective)
		}
	}
}

func TestABusTurnsRoundOnlyAtAJunction(t *testing.T) {
	t.Parallel()
	m := loadRealMap(t, "osm/andorra.osm.pbf")
	list := testkit.Must(people.OpenRiders("testdata/maps/bus-uturn.csv"))
	service := planner.PaperService()
	service.Fleet = []commute.Vehicle{{Name: "Bus", Seats: 16, CostPerKM: 4, Count: new(1)}}
	service.Goal, service.RouteMargin = commute.Served, nil
	opts := planner.Defaults(roads.Node{Lat: 42.5075, Lon: 1.5218})
	r, in, err := planner.PlanShuttles(t.Context(), m.graph, list, opts, service)
	if err != nil || *r.Served != 4 {
		t.Fatal(r, err)
	}
	m.judgeShuttles(t, in, r.Commute())
}

func TestAStreetThatTheExtractCutsOffIsCalledThat(t *testing.T) {
	t.Parallel()
	g := loadRealMap(t, "osm/porto-alegre.osm.pbf").graph
	opts := planner.Defaults(roads.Node{Lat: -30.0590, Lon: -51.1740})
	_, _, err := planner.Plan(t.Context(), g, smallList("island-home.csv"), opts)
	const want = "is not connected to the rest of the map"
	if err == nil || !strings.Contains(err.Error(), "Karina Viana") || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
	opts.OffMapMetres = 5000
	r, _, err := planner.Plan(t.Context(), g, smallList("island-home.csv"), opts)
	saysMoved := func(warning string) bool {
		return strings.Contains(warning, "is moved") && strings.Contains(warning, want)
	}
	if err != nil || !slices.ContainsFunc(r.Warnings, saysMoved) {
		t.Errorf("got %v, %v", r, err)
	}
}
