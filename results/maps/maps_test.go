package maps_test

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/warmstart/planner"
)

const markup = `</title></script><script>window.ran=1</script><img src=x onerror="window.ran=1">`

var office = roads.Node{Lat: -14.9998, Lon: -29.9938}

// oddTown is the example's map, with markup for the name of a street.
func oddTown(t *testing.T) *roads.Graph {
	text := string(testkit.Must(os.ReadFile("../../examples/town.osm")))
	escaped := strings.NewReplacer("<", "&lt;", `"`, "&quot;").Replace(markup)
	path := testkit.Folder(t, "town.osm", strings.ReplaceAll(text, "Avenida das Palmeiras", escaped))
	return testkit.Must(osmmap.Open(t.Context(), path))
}

// oddList is the example's list, with markup for a name, and for a carried column and its cells.
func oddList() *people.List {
	list := testkit.Must(people.Open("../../examples/staff.csv"))
	list.People[0].Name = markup
	list.Carried = map[string][]people.Cell{}
	for _, p := range list.People {
		list.Carried[p.Key()] = []people.Cell{{Column: markup, Text: "javascript:phone of " + p.Name + "."}}
	}
	return list
}

// oddPlan is a carpool there and back. Its title and the name of its destination are markup too.
func oddPlan(t *testing.T) maps.Plan {
	opts := planner.Defaults(office)
	opts.Name, opts.DestinationName = markup, markup
	opts.Return, opts.Solving.Solver = true, testkit.HiGHS(t)
	record, in, err := planner.Plan(t.Context(), oddTown(t), oddList(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return maps.Plan{Instance: in, Record: record}
}

// oddShuttles go there and back, and have markup for the name of a vehicle.
func oddShuttles(t *testing.T) maps.Plan {
	opts, service := planner.Defaults(office), planner.PaperService()
	opts.Return, opts.Solving.Method = true, "construct"
	service.FarePerKM, service.Fleet[0].Name = 3, markup
	record, in, err := planner.PlanShuttles(t.Context(), oddTown(t), oddList(), opts, service)
	if err != nil {
		t.Fatal(err)
	}
	return maps.Plan{Shuttles: in, Record: record}
}

type feature struct {
	Geometry struct {
		Type        string
		Coordinates json.RawMessage
	}
	Properties map[string]any
}

// features returns a plan's GeoJSON by kind.
func features(t *testing.T, plan maps.Plan) map[string][]feature {
	var text bytes.Buffer
	if err := plan.WriteGeoJSON(&text); err != nil {
		t.Fatal(err)
	}
	var collection struct{ Features []feature }
	if err := json.Unmarshal(text.Bytes(), &collection); err != nil {
		t.Fatal(err)
	}
	kinds := map[string][]feature{}
	for _, f := range collection.Features {
		kind := f.Properties["kind"].(string)
		kinds[kind] = append(kinds[kind], f)
	}
	return kinds
}

func metresOf(t *testing.T, lines []feature) (metres float64) {
	for _, f := range lines {
		var line [][2]float64
		if err := json.Unmarshal(f.Geometry.Coordinates, &line); err != nil || f.Geometry.Type != "LineString" {
			t.Fatal(f, err)
		}
		for n, to := range line[1:] {
			metres += roads.Node{Lat: to[1], Lon: to[0]}.MetresTo(roads.Node{Lat: line[n][1], Lon: line[n][0]})
		}
	}
	return metres
}

func TestGeoJSONHasEveryRouteAtItsLengthAndEveryPerson(t *testing.T) {
	for name, plan := range map[string]maps.Plan{"carpool": oddPlan(t), "shuttles": oddShuttles(t)} {
		kinds, record := features(t, plan), plan.Record
		riders := len(record.Who(results.Rides))
		if len(kinds["home"]) != len(record.People) || len(kinds["pickup"]) != riders || len(kinds["dropoff"]) != riders {
			t.Errorf("%s: %d homes, %d pickups and %d drop-offs", name,
				len(kinds["home"]), len(kinds["pickup"]), len(kinds["dropoff"]))
		}
		drawn := metresOf(t, kinds["route"]) + metresOf(t, kinds["route_home"])
		if math.Abs(drawn/record.Overview.DrivenMetres-1) > 0.01 {
			t.Errorf("%s: %v m are drawn of %v", name, drawn, record.Overview.DrivenMetres)
		}
		if kinds["destination"][0].Properties["saved_m"] != record.Overview.SavedMetres {
			t.Errorf("%s: %v", name, kinds["destination"])
		}
		for n, home := range kinds["home"] {
			if p := record.People[n]; home.Properties["name"] != p.Name || home.Properties["car_at_home"] != p.CarAtHome {
				t.Errorf("%s: %v", name, home)
			}
		}
	}
}

func TestAPlanThatIsNotWholeIsRefused(t *testing.T) {
	whole := oddShuttles(t)
	whole.Record.Overview.ShuttlesHome[0].Trip.Path = []int{0, -7}
	for _, plan := range []maps.Plan{{}, {Record: &results.Record{}}, {Record: whole.Record}, whole} {
		_, err := plan.Sheets(straightRoad())
		if err == nil || plan.WriteHTML(io.Discard) == nil || plan.WriteGeoJSON(io.Discard) == nil {
			t.Errorf("%+v is drawn", plan)
		}
	}
}
