package planner_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

func TestEveryoneIsToldWhatToDo(t *testing.T) {
	testkit.HiGHS(t)
	farm := passenger("farm", at(3000, 1100))
	farm.ArriveBy = clock("07:45")
	opts := planner.Defaults(at(6500, 0))
	opts.OffMapMetres = 1000
	list := listOf(driver("car", at(-500, 10)), farm, passenger("far", at(3000, 1700)), passenger("near", at(6400, 0)))
	r := plan(t, valley(), list, opts)
	wantRides(t, r, "[drives car left_out walks]")
	// There are 22 minutes of driving and one at the stop. The farm is half way.
	car, rider := r.People[0].Trip, r.People[1]
	if car.Metres != 9000 || car.DetourMetres != 2000 || car.DetourMinutes != 16 || car.Start.Street != "West end" {
		t.Errorf("%+v", car)
	}
	if car.Leaves != "07:22" || car.Arrives != "07:45" || r.People[0].ArriveBy != "08:00" {
		t.Errorf("%+v", car)
	}
	if stop := rider.Pickup; *rider.WalkMetres != 100 || stop.Street != "Country road" || stop.RideMinutes/2 != 6 {
		t.Errorf("%+v at %+v", rider, rider.Pickup)
	}
	if left := r.People[2]; left.Reason.Cause != results.CauseWalk || !strings.Contains(left.Note, "700 m from home") {
		t.Errorf("%+v", left)
	}
	if walker := r.People[3]; *walker.WalkMetres != 100 || walker.Reason.Cause != results.CauseNear {
		t.Errorf("%+v", walker)
	}
}

func TestEachKindOfDetourLimitHolds(t *testing.T) {
	testkit.HiGHS(t)
	fits := map[string]bool{"1.29": true, "1.28": false, "2 km": true, "1999 m": false, "16 min": true, "15 min": false}
	for limit, want := range fits {
		opts := planner.Defaults(at(6500, 0))
		opts.MaxDetour = testkit.Must(people.ParseDetour(limit))
		rider := plan(t, valley(), listOf(driver("car", at(-500, 0)), passenger("farm", at(3000, 1100))), opts).People[1]
		if (rider.Outcome == results.Rides) != want || !want && rider.Reason.Cause != results.CauseDetour {
			t.Errorf("%s: %+v", limit, rider)
		}
	}
}

func TestEachRuleLeavesOutWithItsCause(t *testing.T) {
	testkit.HiGHS(t)
	for cause, change := range map[results.Cause]func(car, rider *people.Person){
		results.CauseTimes:     func(_, rider *people.Person) { rider.ArriveBy = clock("08:26") },
		results.CauseSeats:     func(_, rider *people.Person) { rider.Seats = new(2) },
		results.CauseCompany:   func(car, _ *people.Person) { car.NotWith = "RIDER" },
		results.CauseDetour:    func(car, _ *people.Person) { car.Home = km(9) },
		results.CauseNoVehicle: func(car, _ *people.Person) { car.Seats = new(0) },
	} {
		car, rider := driver("car", km(0)), passenger("rider", km(5))
		car.Seats = new(1)
		change(&car, &rider)
		got := plan(t, avenue(), listOf(car, rider), planner.Defaults(km(10))).People[1]
		if got.Reason == nil || got.Reason.Cause != cause {
			t.Errorf("%s: %+v", cause, got)
		}
	}
}

func TestAPassengersDetourLimitsTheirRide(t *testing.T) {
	testkit.HiGHS(t)
	// The stop for the second passenger adds a minute to the ride of the first.
	for minutes, want := range map[float64]int{1: 2, 0.9: 1} {
		first := passenger("first", km(2))
		first.MaxDetour = &people.Detour{Minutes: minutes}
		opts := planner.Defaults(km(10))
		opts.MaxDetour = people.Detour{}
		r := plan(t, avenue(), listOf(driver("car", km(0)), first, passenger("second", km(6))), opts)
		if *r.Served != want {
			t.Errorf("%v min: %s", minutes, rides(r))
		}
	}
}

func TestTimesOnEitherSideOfMidnightShareACar(t *testing.T) {
	testkit.HiGHS(t)
	car := driver("car", km(0))
	rider := passenger("rider", km(5))
	noon := passenger("noon", km(5))
	car.ArriveBy, car.EarliestPickup = clock("00:10"), clock("23:40")
	rider.ArriveBy, noon.ArriveBy = clock("23:58"), clock("12:00")
	r := plan(t, avenue(), listOf(car, rider, noon), planner.Defaults(km(10)))
	wantRides(t, r, "[drives car left_out]")
	if trip := r.People[0].Trip; trip.Leaves != "23:47" || trip.Arrives != "23:58" {
		t.Errorf("%+v", trip)
	}
}

func TestTheTripHomeHasItsOwnTimes(t *testing.T) {
	testkit.HiGHS(t)
	late, later := passenger("late", km(4)), passenger("later", km(5))
	late.LeaveAt, later.LeaveAt = clock("17:30"), clock("17:31")
	opts := planner.Defaults(km(10))
	opts.Return = true
	r := plan(t, avenue(), listOf(driver("car", km(0)), late, later), opts)
	wantRides(t, r, "[drives car left_out]")
	home, dropoff := r.People[0].Trip.Home, r.People[1].Dropoff
	if home.Leaves != "17:30" || home.Arrives != "17:41" || dropoff.Time != "17:37" || dropoff.Driver != "car" {
		t.Errorf("%+v, %+v", home, dropoff)
	}
	// The rider would have driven 6 km each way.
	if r.Overview.DrivenMetres != 20_000 || r.Overview.SavedMetres != 12_000 {
		t.Errorf("%+v", r.Overview)
	}
	if home.End.Street != "" || home.End.Near != "Avenue" {
		t.Errorf("the nameless road is described as %+v", home.End)
	}
}

func TestACarStaysAtHomeIfThatSavesEnough(t *testing.T) {
	testkit.HiGHS(t)
	// Fetching the other car's owner adds 2 km, and saves the 4.5 km of their own trip.
	list := listOf(driver("car", at(-500, 0)), either("farm", at(3000, 1000)))
	r := plan(t, valley(), list, planner.Defaults(at(6500, 0)))
	if !r.People[1].CarAtHome || r.Overview.SavedMetres != 2500 || *r.Served != 0 {
		t.Errorf("%+v, %+v", r.People[1], r.Overview)
	}
	// In time, it adds 16 minutes and saves 11, which is worth it only if a car costs more than 5.
	opts := planner.Defaults(at(6500, 0))
	opts.Quickest = true
	for cost, want := range map[float64]string{290: "[drives drives]", 310: "[drives car]"} {
		opts.CarCost = cost
		wantRides(t, plan(t, valley(), list, opts), want)
	}
}

func TestAGroupRidesWithItsDriverBeforeAnyoneElse(t *testing.T) {
	testkit.HiGHS(t)
	// Without the group, the one seat would go to the stranger, who needs no detour.
	parent, child := either("parent", km(2)), passenger("child", km(1))
	parent.Seats = new(1)
	parent.Group = "Family"
	child.Group = "family"
	list := listOf(parent, child, passenger("stranger", km(5)))
	wantRides(t, plan(t, avenue(), list, planner.Defaults(km(10))), "[drives parent left_out]")

	// If the child is beyond the parent's detour, the seat is free again.
	list.People[0].MaxDetour = &people.Detour{Metres: 100}
	wantRides(t, plan(t, avenue(), list, planner.Defaults(km(10))), "[drives left_out parent]")
}

func TestAGroupWithNoDriverIsNotSplit(t *testing.T) {
	testkit.HiGHS(t)
	list := listOf(driver("small", km(0)), driver("large", km(3)), passenger("one", km(2)), passenger("other", km(4)))
	list.People[0].Seats = new(1)
	opts := planner.Defaults(km(10))
	if r := plan(t, avenue(), list, opts); *r.People[2].Driver != "small" {
		t.Error(rides(r))
	}
	list.People[2].Group, list.People[3].Group = "twins", "twins"
	wantRides(t, plan(t, avenue(), list, opts), "[drives drives large large]")
}

func TestPeopleWhoAvoidEachOtherShareNoCar(t *testing.T) {
	testkit.HiGHS(t)
	one, other := passenger("Reis, Ana", km(4)), passenger("other", km(5))
	other.NotWith = "reis, ana; absent"
	list := listOf(driver("car", km(0)), one, other)
	list.Omitted = []string{"Absent"}
	if r := plan(t, avenue(), list, planner.Defaults(km(10))); *r.Served != 1 {
		t.Error(rides(r))
	}
}

func mistakenList() *people.List {
	list := listOf(
		driver("car", km(0)), passenger("backwards", km(1)), driver("slow", km(0)), passenger("shy", km(2)),
		passenger("twin", km(3)), passenger("twin too", km(3)), passenger("fine", km(4)),
	)
	everyone := list.People
	everyone[1].EarliestPickup = clock("08:30")
	everyone[2].EarliestPickup = clock("07:55")
	everyone[3].NotWith = "fine, Nobody"
	everyone[4].Group = "twins"
	everyone[5].Group = "twins"
	everyone[5].Seats = new(4)
	return list
}

func TestMistakesInAListAreNamedWithTheirRows(t *testing.T) {
	_, _, err := planner.Plan(t.Context(), avenue(), mistakenList(), planner.Defaults(km(10)))
	for _, want := range []string{
		`list.csv: row 3 ("backwards"): their window ends before it starts`,
		`list.csv: row 4 ("slow"): they can't arrive in time even alone: they set out at 07:55 or later, drive for 10 min`,
		`list.csv: row 5 ("shy"): not_with names "Nobody", who is not on the list`,
		`list.csv: row 6 ("twin"): the group "twins" needs 5 seats, but the largest car has 4`,
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v\nlacks %s", err, want)
		}
	}
}

func TestSkippedMistakesAreLeftOutAndQualifyTheProof(t *testing.T) {
	testkit.HiGHS(t)
	list, opts := mistakenList(), planner.Defaults(km(10))
	list.Skipped = []people.Skipped{{Row: 9, Cause: "name is blank"}}
	opts.SkipMistakes = true
	r := plan(t, avenue(), list, opts)
	wantRides(t, r, "[drives left_out left_out left_out left_out left_out car left_out]")
	if verdict := r.Verdict(); strings.Contains(verdict, "Proven best") || !strings.Contains(verdict, "6 row(s)") {
		t.Error(verdict)
	}
}

func TestTimesAllRoundTheClockQualifyTheProof(t *testing.T) {
	testkit.HiGHS(t)
	list := listOf(driver("car", km(0)), passenger("a", km(1)), passenger("b", km(2)))
	for n := range list.People {
		list.People[n].ArriveBy = new(time.Duration(n) * 8 * time.Hour)
	}
	opts := planner.Defaults(km(10))
	opts.Early = 8 * time.Hour
	if verdict := plan(t, avenue(), list, opts).Verdict(); strings.Contains(verdict, "Proven best") {
		t.Error(verdict)
	}
}

func TestOneMorePassengerOutweighsAnyDriving(t *testing.T) {
	testkit.HiGHS(t)
	// The way round by the rider is 150 km long, which is more than the usual prize.
	g := testkit.Must(roads.FromStreets("", []roads.Node{km(0), km(1), at(0, 1000)}, []roads.Street{
		{From: 0, To: 1, Metres: 1000, Seconds: 60, SecondsBack: 60},
		{From: 0, To: 2, Metres: 75_000, Seconds: 3000, SecondsBack: 3000},
	}))
	opts := planner.Defaults(km(1))
	opts.MaxDetour, opts.WalkMetres = people.Detour{Minutes: 101}, 0
	wantRides(t, plan(t, g, listOf(driver("car", km(0)), passenger("far", at(0, 1000))), opts), "[drives car]")
}

func TestReplanningKeepsPairingsThatStillWork(t *testing.T) {
	testkit.HiGHS(t)
	first, opts := driver("first", at(-500, 0)), planner.Defaults(at(6500, 0))
	first.Seats = new(2)
	farm := passenger("farm", at(3000, 1100))
	mill := passenger("mill", at(4000, 1100))
	opts.Previous = plan(t, valley(), listOf(first, farm, mill, passenger("gone", at(3000, 1400))), opts)

	// The new drivers pass both anyway. The mill now has another shift.
	first.Name = "FIRST"
	mill.ArriveBy = clock("09:00")
	second := driver("second", at(2000, 1000))
	second.ArriveBy = clock("09:00")
	list := listOf(first, farm, mill, second, driver("third", at(2000, 1000)))
	r := plan(t, valley(), list, opts)
	wantRides(t, r, "[drives FIRST second drives drives]")
	if r.Kept != 1 || r.Changes.Kept != 1 || r.Changes.Pairings != 2 ||
		!strings.Contains(r.Verdict(), "earlier pairings") {
		t.Errorf("%d kept, %+v", r.Kept, r.Changes)
	}
	kinds := map[string]string{}
	for _, c := range r.Changes.List {
		kinds[c.Name] = c.Kind
	}
	wanted := map[string]string{"FIRST": "passengers", "mill": "driver", "second": "added", "gone": "removed"}
	for name, want := range wanted {
		if kinds[name] != want {
			t.Errorf("%s: %+v", name, r.Changes)
		}
	}
	opts.Afresh = true
	wantRides(t, plan(t, valley(), list, opts), "[drives third second drives drives]")
}

func TestPairingsAreKeptWhenTimeIsUp(t *testing.T) {
	testkit.HiGHS(t)
	list := listOf(driver("car", km(2)), passenger("behind", km(1)), passenger("ahead", km(5)))
	opts := planner.Defaults(km(10))
	opts.Previous = plan(t, avenue(), list, opts)
	opts.Solving.TimeLimit = time.Nanosecond
	r, _, err := planner.Plan(t.Context(), avenue(), list, opts)
	if err != nil || r.Kept != 2 {
		t.Fatalf("%+v, %v", r, err)
	}
}

func TestNamesakesAreToldApartByTheirIDs(t *testing.T) {
	testkit.HiGHS(t)
	list := listOf(driver("Ana", km(0)), passenger("Ana", km(4)))
	list.People[0].ID, list.People[1].ID = "7", "8"
	opts := planner.Defaults(km(10))
	opts.Previous = plan(t, avenue(), list, opts)
	wantRides(t, opts.Previous, "[drives Ana (7)]")
	list.People[0].Name = "Ana Reis"
	if r := plan(t, avenue(), list, opts); r.Kept != 1 || len(r.Changes.List) != 0 {
		t.Errorf("%+v", r.Changes)
	}
}
