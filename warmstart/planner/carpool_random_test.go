package planner_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

// randomPerson uses every column. Groups and not_with reach only back, so each start of a list is a list too.
func randomPerson(r *rand.Rand, town *roads.Graph, earlier []people.Person) people.Person {
	home := town.Node(town.Streets()[r.IntN(len(town.Streets()))].From)
	home.Lat += r.Float64() / 4000
	p := passenger(fmt.Sprint("P", len(earlier)), home)
	p.WalkMetres = new(float64(100 * (1 + r.IntN(3))))
	p.ArriveBy = new(8*time.Hour + time.Duration(r.IntN(3))*15*time.Minute)
	p.LeaveAt = new(17*time.Hour + time.Duration(r.IntN(3))*20*time.Minute)
	if r.IntN(3) == 0 {
		p.EarliestPickup = new(*p.ArriveBy - time.Duration(15+r.IntN(15))*time.Minute)
	}
	switch kind := r.IntN(10); {
	case kind < 4:
		p.Role = []string{people.Driver, people.Either}[kind%2]
		p.MaxDetour = &[]people.Detour{{Ratio: 1.4}, {Minutes: 2}, {Metres: 700}}[r.IntN(3)]
	case kind == 4:
		p.Seats = new(2)
	case kind == 5 && len(earlier) > 0:
		p.NotWith = earlier[r.IntN(len(earlier))].Name
	case kind == 6 && len(earlier) > 0 && earlier[len(earlier)-1].Group == "":
		mate := &earlier[len(earlier)-1]
		mate.Group = p.Name
		p.Group = p.Name
		p.ArriveBy = mate.ArriveBy
		p.EarliestPickup = nil
	}
	return p
}

func TestRandomListsKeepEveryPromise(t *testing.T) {
	testkit.HiGHS(t)
	town := testkit.Must(osmmap.Open(t.Context(), "../../examples/town.osm"))
	lists := testkit.Seeded(func(r *rand.Rand) (everyone []people.Person) {
		for range 18 {
			everyone = append(everyone, randomPerson(r, town, everyone))
		}
		return everyone
	})
	testkit.Check(t, 15, func(t *rapid.T) {
		everyone, opts := lists.Draw(t, "list"), planner.Defaults(office)
		opts.Return = rapid.Bool().Draw(t, "return")
		opts.Quickest = rapid.Bool().Draw(t, "quickest")
		first := 12
		for first < len(everyone) && everyone[first].Group != "" {
			first++
		}
		opts.Previous = plan(t, town, listOf(everyone[:first]...), opts)
		wantPromisesKept(t, opts.Previous, everyone, opts)
		if again := plan(t, town, listOf(everyone[:first]...), opts); len(again.Changes.List) > 0 {
			t.Errorf("the same list gives %+v", again.Changes)
		}
		r := plan(t, town, listOf(everyone...), opts)
		if r.Changes.Kept != r.Changes.Pairings {
			t.Errorf("a longer list gives %+v", r.Changes)
		}
		wantPromisesKept(t, r, everyone, opts)
	})
}

// wantPromisesKept holds what a plan tells its people against their rows, and does not look at its instance.
func wantPromisesKept(t *rapid.T, r *results.Record, everyone []people.Person, opts planner.Options) {
	rows, carOf := map[string]people.Person{}, map[string]string{}
	for _, p := range everyone {
		rows[p.Name] = p
	}
	for _, car := range r.Cars() {
		trip, limit := car.Trip, rows[car.Name].MaxDetour
		tooSlow := limit.Minutes > 0 && trip.DetourMinutes > limit.Minutes
		if tooSlow || limit.Metres > 0 && trip.DetourMetres > limit.Metres || car.Taken() > opts.Seats {
			t.Errorf("%+v breaks %+v", trip, limit)
		}
		if opts.Return && len(trip.Home.Passengers) != len(trip.Passengers) {
			t.Errorf("%+v comes home as %+v", trip, trip.Home)
		}
		carOf[car.Name] = car.Name
		wantTimesKept(t, rows[car.Name], trip.Leaves, trip, opts)
		for _, stop := range car.Stops() {
			row := rows[stop.Rider.Name]
			carOf[row.Name] = car.Name
			wantTimesKept(t, row, stop.Time, trip, opts)
			if stop.WalkMetres > *row.WalkMetres || stop.Rider.CarAtHome != (row.Role == people.Either) {
				t.Errorf("%+v", stop)
			}
		}
	}
	for n, p := range r.People {
		row, car := everyone[n], carOf[p.Name]
		if p.Outcome == results.LeftOut && (p.Reason == nil || p.Reason.Cause == results.CauseNotTried) || p.Outcome == "" {
			t.Errorf("%+v", p)
		}
		if car != "" && car == carOf[row.NotWith] {
			t.Errorf("%s shares a car with %s", p.Name, row.NotWith)
		}
		isParted := func(mate people.Person) bool {
			return mate.Group == row.Group && carOf[mate.Name] != "" && carOf[mate.Name] != car
		}
		if row.Group != "" && p.Outcome == results.Rides && slices.ContainsFunc(everyone, isParted) {
			t.Errorf("%s is parted from their group", p.Name)
		}
	}
}

func wantTimesKept(t *rapid.T, row people.Person, setsOut string, trip *results.Trip, opts planner.Options) {
	if early := *row.ArriveBy - *clock(trip.Arrives); early < 0 || early > opts.Early {
		t.Errorf("%s is due at %v, and arrives at %s", row.Name, *row.ArriveBy, trip.Arrives)
	}
	if row.EarliestPickup != nil && *clock(setsOut) < *row.EarliestPickup {
		t.Errorf("%s is ready at %v, and sets out at %s", row.Name, *row.EarliestPickup, setsOut)
	}
	if !opts.Return {
		return
	}
	if late := *clock(trip.Home.Leaves) - *row.LeaveAt; late < 0 || late > opts.Late {
		t.Errorf("%s is done at %v, and leaves at %s", row.Name, *row.LeaveAt, trip.Home.Leaves)
	}
}
