package planner_test

import (
	"context"
	"fmt"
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
	riding, needing, carsAtHome := plan.Headcount()
	fmt.Printf("%d of %d ride in %d cars, and %d more leave a car at home\n",
		riding, needing, len(plan.Cars()), carsAtHome)
	// Output: 25 of 26 ride in 8 cars, and 2 more leave a car at home
}

// at is so many metres east and north of a corner at 10° east on the equator.
func at(east, north float64) roads.Node {
	return roads.Node{Lat: north / 111_319.49, Lon: 10 + east/111_319.49}
}

// valley has a motorway from node 0 to node 1, 6 km east. A slow country road with no junction runs beside it,
// 1 km north. That is 8 km long, and takes 20 minutes. At each end the road goes on for 500 m, or a minute.
func valley() *roads.Graph {
	nodes := []roads.Node{at(0, 0), at(6000, 0), at(-500, 0), at(6500, 0)}
	return testkit.Must(roads.FromStreets("", nodes, []roads.Street{
		{From: 0, To: 1, Name: "Motorway", Metres: 6000, Seconds: 240, OneWay: true, NoStopping: true},
		{
			From: 0, To: 1, Name: "Country road", Metres: 8000, Seconds: 1200, SecondsBack: 1200,
			Bends: []roads.Node{at(0, 1000), at(6000, 1000)},
		},
		{From: 2, To: 0, Name: "West end", Metres: 500, Seconds: 60, SecondsBack: 60},
		{From: 1, To: 3, Name: "East end", Metres: 500, Seconds: 60, SecondsBack: 60},
	}))
}

// avenue runs 10 km east from at(0, 0), with a junction at every kilometre. Each kilometre takes a minute.
// Its first kilometre has no name.
func avenue() *roads.Graph {
	nodes := []roads.Node{at(0, 0)}
	var streets []roads.Street
	for n := range 10 {
		nodes = append(nodes, at(1000*float64(n+1), 0))
		streets = append(streets, roads.Street{
			From: n, To: n + 1, Name: "Avenue", Kind: "residential", Metres: 1000, Seconds: 60, SecondsBack: 60,
		})
	}
	streets[0].Name = ""
	return testkit.Must(roads.FromStreets("", nodes, streets))
}

// km is a point of the avenue. Plans on it go to km(10).
func km(east float64) roads.Node { return at(1000*east, 0) }

func driver(name string, home roads.Node) people.Person {
	return people.Person{Name: name, Role: people.Driver, Home: home}
}

func passenger(name string, home roads.Node) people.Person {
	return people.Person{Name: name, Role: people.Passenger, Home: home}
}

func either(name string, home roads.Node) people.Person {
	return people.Person{Name: name, Role: people.Either, Home: home}
}

func clock(text string) *time.Duration { return new(testkit.Must(people.ParseTime(text))) }

func listOf(everyone ...people.Person) *people.List {
	for n := range everyone {
		everyone[n].Row = n + 2
	}
	return &people.List{File: "list.csv", People: everyone}
}

// plan returns a carpool that is proven optimal, and passes the check of its own instance.
func plan(t testkit.TB, g *roads.Graph, list *people.List, opts planner.Options) *results.Record {
	t.Helper()
	opts.Solving.Threads = 1
	record, in, err := planner.Plan(t.Context(), g, list, opts)
	if err != nil {
		t.Fatal(err)
	}
	violations := testkit.Must(results.Check(in, record)).Violations
	if len(violations) > 0 || len(record.People) != len(list.People)+len(list.Skipped) || record.Status != lp.Optimal {
		t.Fatalf("%v in %+v", violations, record)
	}
	return record
}

// rides returns, for each person, the name of their driver or route, or else their outcome.
func rides(r *results.Record) string {
	var all []string
	for _, p := range r.People {
		if p.Driver != nil {
			all = append(all, *p.Driver)
		} else {
			all = append(all, string(p.Outcome))
		}
	}
	return fmt.Sprint(all)
}

func wantRides(t testkit.TB, r *results.Record, want string) {
	t.Helper()
	if got := rides(r); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
