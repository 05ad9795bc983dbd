package planner_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

var office = roads.Node{Lat: -14.9998, Lon: -29.9938}

func Example() {
	town, err := osmmap.Open(context.Background(), "../../examples/town.osm")
	list, listErr := people.Open("../../examples/staff.csv")
	if err != nil || listErr != nil {
		fmt.Println(err, listErr)
		return
	}
	plan, _, err := planner.Plan(context.Background(), town, list, planner.Defaults(office))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(len(plan.Cars()), "cars,", len(plan.Who(results.Rides)), "passengers")
	// Output: 8 cars, 24 passengers
}

// at is so many metres east and north of a corner at 10° east on the equator.
func at(east, north float64) roads.Node {
	return roads.Node{Lat: north / 111_319.49, Lon: 10 + east/111_319.49}
}

// valley has a motorway from node 0 to the destination, node 1, 6 km east. A slow country
// road with no junction runs beside it, 1 km north. It is 8 km long, and takes 20 minutes.
func valley() *roads.Graph {
	return testkit.Must(roads.FromStreets("", []roads.Node{at(0, 0), at(6000, 0), at(-500, 0), at(6500, 0)}, []roads.Street{
		{From: 0, To: 1, Name: "Motorway", Metres: 6000, Seconds: 240, OneWay: true, NoStopping: true},
		{From: 0, To: 1, Name: "Country road", Metres: 8000, Seconds: 1200, SecondsBack: 1200, Bends: []roads.Node{at(0, 1000), at(6000, 1000)}},
		{From: 2, To: 0, Name: "West end", Metres: 500, Seconds: 60, SecondsBack: 60},
		{From: 1, To: 3, Name: "East end", Metres: 500, Seconds: 60, SecondsBack: 60},
	}))
}

func driver(name string, home roads.Node) people.Person {
	return people.Person{Name: name, Role: people.Driver, Home: home}
}

func passenger(name string, home roads.Node) people.Person {
	return people.Person{Name: name, Role: people.Passenger, Home: home}
}

func listOf(everyone ...people.Person) *people.List {
	for n := range everyone {
		everyone[n].Row = n + 2
	}
	return &people.List{File: "list.csv", People: everyone}
}

func plan(t *testing.T, g *roads.Graph, list *people.List, opts planner.Options) *results.Record {
	t.Helper()
	opts.Solving.Solver = testkit.HiGHS(t)
	record, in, err := planner.Plan(t.Context(), g, list, opts)
	if err != nil {
		t.Fatal(err)
	}
	if v := testkit.Must(results.Check(in, record)).Violations; len(v) > 0 || len(record.People) != len(list.People) || record.Status != lp.Optimal {
		t.Fatalf("%v in %+v", v, record)
	}
	return record
}

func TestEveryoneIsToldWhatToDo(t *testing.T) {
	farm := passenger("farm", at(3000, 1100))
	farm.ArriveBy, farm.EarliestPickup = new(7*time.Hour+30*time.Minute), new(7*time.Hour+25*time.Minute)
	opts := planner.Defaults(at(6500, 0))
	opts.OffMapMetres = 1000
	r := plan(t, valley(), listOf(driver("car", at(-500, 10)), farm, passenger("by the motorway", at(3000, 50)), passenger("next door", at(6400, 100))), opts)
	car, rider := r.People[0].Trip, r.People[1]
	// 22 minutes of driving and one at the stop; the farm is half way.
	if car.Metres != 9000 || car.DetourMetres != 2000 || car.DetourMinutes != 16 || car.Leaves != "07:07" || car.Arrives != "07:30" || car.Start.Street != "West end" {
		t.Errorf("%+v", car)
	}
	if *rider.Driver != "car" || *rider.WalkMetres != 100 || rider.Pickup.Street != "Country road" || rider.Pickup.RideMinutes < 12 || rider.Pickup.RideMinutes > 13 {
		t.Errorf("%+v at %+v", rider, rider.Pickup)
	}
	if len(r.Warnings) != 2 || !strings.Contains(r.Warnings[1], `row 3 ("farm")`) || !strings.Contains(rider.Note, "before their earliest time, 07:25") {
		t.Errorf("%v; %s", r.Warnings, rider.Note)
	}
	if left := r.People[2]; left.Outcome != results.LeftOut || !strings.Contains(left.Note, "950 m from home") {
		t.Errorf("%+v", left)
	}
	if walker := r.People[3]; walker.Outcome != results.Walks || *walker.WalkMetres != 200 || walker.Driver != nil {
		t.Errorf("%+v", walker)
	}
}

func TestEachKindOfDetourLimitHolds(t *testing.T) {
	for limit, rides := range map[string]bool{"1.29": true, "1.28": false, "2 km": true, "1999 m": false, "16.1 min": true, "15 min": false} {
		opts := planner.Defaults(at(6500, 0))
		opts.MaxDetour = testkit.Must(people.ParseDetour(limit))
		if r := plan(t, valley(), listOf(driver("car", at(-500, 0)), passenger("farm", at(3000, 1100))), opts); (r.People[1].Outcome == results.Rides) != rides {
			t.Errorf("%s: %+v", limit, r.People[1])
		}
	}
}

func TestReplanningKeepsPairingsThatStillWork(t *testing.T) {
	first, opts := driver("first", at(-500, 0)), planner.Defaults(at(6500, 0))
	first.Seats = new(2)
	everyone := []people.Person{first, passenger("farm", at(3000, 1100)), passenger("mill", at(4000, 1100)), passenger("gone", at(3000, 600))}
	opts.Previous = plan(t, valley(), listOf(everyone...), opts)

	// The second driver passes both anyway, and the first now has one seat.
	everyone[0].Seats, everyone[0].Name, everyone[3] = new(1), "FIRST", driver("second", at(2000, 1000))
	r := plan(t, valley(), listOf(everyone...), opts)
	if *r.People[1].Driver != "FIRST" || *r.People[2].Driver != "second" || r.Kept != 1 || r.Changes.Kept != 1 || r.Changes.Pairings != 2 {
		t.Errorf("%+v, %+v", r.People, r.Changes)
	}
	kinds := map[string]string{}
	for _, c := range r.Changes.List {
		kinds[c.Name] = c.Kind
	}
	if kinds["FIRST"] != "passengers" || kinds["mill"] != "driver" || kinds["second"] != "added" || kinds["gone"] != "removed" {
		t.Errorf("%+v", r.Changes)
	}
	opts.Afresh = true
	if fresh := plan(t, valley(), listOf(everyone...), opts); *fresh.People[1].Driver != "second" || fresh.Changes.Kept != 0 || *fresh.Length >= *r.Length {
		t.Errorf("%+v", fresh)
	}
}

func TestRandomListsKeepEveryPromise(t *testing.T) {
	town := testkit.Must(osmmap.Open(t.Context(), "../../examples/town.osm"))
	lists := testkit.Seeded(func(r *rand.Rand) []people.Person {
		everyone := make([]people.Person, 30)
		for n := range everyone {
			street := town.Streets()[r.IntN(len(town.Streets()))]
			home := town.Node(street.From)
			everyone[n] = passenger(fmt.Sprint("P", n), roads.Node{Lat: home.Lat + r.Float64()/2000, Lon: home.Lon + r.Float64()/2000})
			if everyone[n].WalkMetres = new(float64(100 * (1 + r.IntN(4)))); r.IntN(4) == 0 {
				everyone[n].Role, everyone[n].MaxDetour = people.Driver, &[]people.Detour{{Ratio: 1.4}, {Minutes: 1.5}, {Metres: 700}}[r.IntN(3)]
			}
		}
		return everyone
	})
	testkit.ForAll(t, 25, lists, func(t *testing.T, everyone []people.Person) {
		opts := planner.Defaults(office)
		opts.Previous = plan(t, town, listOf(everyone[:20]...), opts)
		if again := plan(t, town, listOf(everyone[:20]...), opts); again.Changes.Kept != again.Changes.Pairings {
			t.Errorf("the same list gives %+v", again.Changes)
		}
		r := plan(t, town, listOf(everyone...), opts)
		if r.Changes.Kept != r.Changes.Pairings {
			t.Errorf("a longer list gives %+v", r.Changes)
		}
		for n, p := range r.People {
			if limit := everyone[n].MaxDetour; p.Trip != nil && (limit.Minutes > 0 && p.Trip.DetourMinutes > limit.Minutes || limit.Metres > 0 && p.Trip.DetourMetres > limit.Metres) {
				t.Errorf("%+v breaks %+v", p.Trip, limit)
			}
			if p.WalkMetres != nil && *p.WalkMetres > *everyone[n].WalkMetres || p.Outcome == "" || p.Outcome == results.LeftOut && p.Note == "" {
				t.Errorf("%+v", p)
			}
		}
		wantOrderlyCars(t, r, opts.Seats)
	})
}

func wantOrderlyCars(t *testing.T, r *results.Record, seats int) {
	t.Helper()
	for _, car := range r.Cars() {
		if !slices.IsSortedFunc(car.Riders, func(a, b results.Person) int { return strings.Compare(a.Pickup.Time, b.Pickup.Time) }) || math.Mod(car.Trip.Metres, 1) != 0 || car.Trip.Seats != seats {
			t.Errorf("%+v", car)
		}
	}
}
