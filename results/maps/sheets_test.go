package maps_test

import (
	"fmt"
	"html"
	"math"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/warmstart/planner"
)

var linkPattern = regexp.MustCompile(`href="(https://www\.google\.com[^"]*)"`)

// linkedPlaces returns the places of a page's links to stops, and those of its directions, in order.
func linkedPlaces(page string) (stops, directions []string) {
	for _, match := range linkPattern.FindAllStringSubmatch(page, -1) {
		query := testkit.Must(url.Parse(html.UnescapeString(match[1]))).Query()
		if query.Has("query") {
			stops = append(stops, query.Get("query"))
			continue
		}
		directions = append(directions, query.Get("origin"))
		directions = append(directions, strings.Fields(strings.ReplaceAll(query.Get("waypoints"), "|", " "))...)
		directions = append(directions, query.Get("destination"))
	}
	return slices.Compact(stops), slices.Compact(directions)
}

// placesOf returns the places where a vehicle starts, stops and ends, in order.
func placesOf(trips []results.Car, destination results.Place) (places []string) {
	add := func(p results.Place) { places = append(places, fmt.Sprintf("%.6f,%.6f", p.Lat, p.Lon)) }
	for _, car := range trips {
		add(car.Trip.Start)
		for _, stop := range car.Stops() {
			add(stop.Place)
		}
		if car.Homeward {
			add(*car.Trip.End)
		} else {
			add(destination)
		}
	}
	return slices.Compact(places)
}

func TestASheetNamesAndLinksItsOwnPeopleAndNoOthers(t *testing.T) {
	for _, plan := range []maps.Plan{oddPlan(t), oddShuttles(t)} {
		plan.Record.Instance = "Staff"
		plan.Record.Overview.DestinationName = "Office"
		sheets := testkit.Must(plan.Sheets(oddTown(t)))
		for n, trips := range plan.Record.Vehicles() {
			page := string(sheets[n].HTML)
			for _, p := range plan.Record.People[1:] { // the first has the name of a street
				aboard := p.Name == trips[0].Name || slices.Contains(trips[0].Trip.Passengers, p.Name)
				named := regexp.MustCompile(p.Name + `\b`).MatchString(page)
				if named != aboard || strings.Contains(page, "phone of "+p.Name+".") != aboard {
					t.Errorf("%s: %s is aboard: %v, and is named: %v", sheets[n].Name, p.Name, aboard, named)
				}
			}
			stops, directions := linkedPlaces(page)
			want := placesOf(trips, plan.Record.Overview.Destination)
			if !slices.Equal(stops, want) || !slices.Equal(directions, want) {
				t.Errorf("%s links to %v and leads through %v, not %v", sheets[n].Name, stops, directions, want)
			}
		}
	}
}

// straightRoad is 11 km long, and has no junction.
func straightRoad() *roads.Graph {
	street := roads.Street{From: 0, To: 1, Name: "Long Road", Metres: 11_132, Seconds: 1113.2, SecondsBack: 1113.2}
	return testkit.Must(roads.FromStreets("", []roads.Node{{Lon: 10}, {Lon: 10.1}}, []roads.Street{street}))
}

var pathData = regexp.MustCompile(`<path class="[^"]*" d="(M[^"]*)"`)

// The map is cut at every home, so the points of its lines could give away where other people live.
func TestASheetsMapHasNoPointAtAnotherHome(t *testing.T) {
	list := &people.List{}
	for n, lon := range []float64{10, 10.03, 10.05, 10.07} {
		list.People = append(list.People, people.Person{
			Name: fmt.Sprint("Driver ", n), Role: people.Driver, Home: roads.Node{Lon: lon},
		})
	}
	opts := planner.Defaults(roads.Node{Lon: 10.1})
	opts.Solving.Method = "greedy"
	record, in, err := planner.Plan(t.Context(), straightRoad(), list, opts)
	if err != nil {
		t.Fatal(err)
	}
	page := string(testkit.Must(maps.Plan{Instance: in, Record: record}.Sheets(straightRoad()))[0].HTML)
	lines := pathData.FindAllStringSubmatch(page, -1)
	if len(lines) == 0 {
		t.Fatal(page)
	}
	for _, line := range lines {
		for _, step := range strings.FieldsFunc(line[1], func(r rune) bool { return r == 'M' || r == 'l' }) {
			east := testkit.Must(strconv.ParseFloat(strings.Fields(step)[0], 64))
			if east != 0 && math.Abs(east) != 11_132 {
				t.Errorf("%s has a point between the ends of the road", line[0])
			}
		}
	}
}

func TestALongRouteHasItsDirectionsInParts(t *testing.T) {
	list := &people.List{}
	for n := range 14 {
		home := roads.Node{Lon: 10 + 0.005*float64(n)}
		list.People = append(list.People, people.Person{Name: fmt.Sprint("P", n), Role: people.Passenger, Home: home})
	}
	opts := planner.Defaults(roads.Node{Lon: 10.1})
	opts.Solving.Method = "search"
	record, in, err := planner.PlanShuttles(t.Context(), straightRoad(), list, opts, planner.StaffService())
	if err != nil {
		t.Fatal(err)
	}
	sheets := testkit.Must(maps.Plan{Shuttles: in, Record: record, Language: results.Portuguese}.Sheets(straightRoad()))
	page := string(sheets[0].HTML)
	if _, directions := linkedPlaces(page); len(directions) != 15 || !strings.Contains(page, "parte 2 de 2") {
		t.Errorf("%v in %s", directions, page)
	}
	if sheets[0].Name != "01-rota-1.html" {
		t.Error(sheets[0].Name)
	}
}
