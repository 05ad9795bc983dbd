package planner_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

// buses is a staff service with so many buses of so many seats, at 2 for a kilometre.
func buses(count, seats int) planner.Service {
	service := planner.StaffService()
	service.Fleet = []commute.Vehicle{{Name: "Bus", Seats: seats, CostPerKM: 2, Count: &count}}
	return service
}

// staffAt has someone living at each of some kilometres of the avenue.
func staffAt(kilometres ...float64) *people.List {
	var everyone []people.Person
	for n, east := range kilometres {
		everyone = append(everyone, passenger(fmt.Sprint("P", n), km(east)))
	}
	return listOf(everyone...)
}

// planShuttles returns routes on the avenue that pass the check of their own instance.
func planShuttles(t *testing.T, list *people.List, opts planner.Options, service planner.Service) *results.Record {
	t.Helper()
	opts.Solving.Solver, opts.Solving.Threads = testkit.HiGHS(t), 1
	record, in, err := planner.PlanShuttles(t.Context(), avenue(), list, opts, service)
	if err != nil {
		t.Fatal(err)
	}
	if violations := testkit.Must(results.Check(in, record)).Violations; len(violations) > 0 {
		t.Fatalf("%v in %+v", violations, record)
	}
	return record
}

func TestAStaffBusCarriesAllWhoCanBeCarried(t *testing.T) {
	list, service := staffAt(0, 3, 5, 9.8, 9.8, 6), buses(1, 9)
	list.People[4].Required = true
	list.People[5].Seats = new(10)
	service.MaxRide = 9 * time.Minute
	r := planShuttles(t, list, planner.Defaults(km(10)), service)
	wantRides(t, r, "[left_out Route 1 Route 1 walks Route 1 left_out]")
	if want := (results.Reason{Cause: results.CauseRideSeconds, Needed: 600, Limit: 540}); *r.People[0].Reason != want {
		t.Errorf("%+v", r.People[0].Reason)
	}
	if r.People[5].Reason.Cause != results.CauseSeats || r.Takings.Cost != 14 || r.Status != lp.Optimal {
		t.Errorf("%+v, %+v", r.People[5], r.Takings)
	}
	var summary strings.Builder
	if err := r.WriteSummary(&summary); err != nil {
		t.Fatal(err)
	}
	if text := summary.String(); strings.Contains(text, "fare") || strings.Contains(text, "margin") {
		t.Error(text)
	}
}

func TestNeighboursShareTheFewestStops(t *testing.T) {
	// Two stops will do. The first three must meet about half way, and the last two at the home of either.
	service, opts := buses(1, 9), planner.Defaults(km(10))
	service.SharedStops = true
	service.Stop = time.Minute
	opts.WalkMetres = 400
	r := planShuttles(t, staffAt(2.12, 2.5, 2.85, 6, 6.2), opts, service)
	stops := r.Overview.Stops
	if stops.Count != 2 || stops.WalkMetres != 730+200 || !stops.Fewest || !stops.LeastWalking {
		t.Errorf("%+v", stops)
	}
	// The ride takes 7.5 minutes, and each of the two stops one more.
	if first := r.People[0].Pickup; first.RideMinutes != 10 || *first != *r.People[2].Pickup {
		t.Errorf("%+v", first)
	}
	if !strings.Contains(r.Verdict(), "Proven best for these stops") {
		t.Error(r.Verdict())
	}
}

func TestAStopIsSplitBetweenBusesIfThatCarriesMore(t *testing.T) {
	service := buses(2, 3)
	service.SharedStops = true
	r := planShuttles(t, staffAt(2, 2, 4, 4, 6, 6), planner.Defaults(km(10)), service)
	if len(r.Who(results.Rides)) != 6 || r.Overview.Stops.BoardTogether {
		t.Errorf("%s, %+v", rides(r), r.Overview.Stops)
	}
}

func TestAStopIsSplitBetweenVehiclesIfThatCostsLess(t *testing.T) {
	service := buses(1, 9)
	service.Fleet = append(service.Fleet, commute.Vehicle{Name: "Car", Seats: 2, CostPerKM: 0.5})
	service.SharedStops = true
	// Two cars cost 8 for the 8 km, and the bus 16.
	r := planShuttles(t, staffAt(2, 2, 2), planner.Defaults(km(10)), service)
	if r.Takings.Cost != 8 || r.Status != lp.Optimal || r.Overview.Stops.BoardTogether {
		t.Errorf("%+v: %s", r.Takings, r.Verdict())
	}
}

func TestGivenStopsAreUsedAsTheyAre(t *testing.T) {
	service := buses(1, 9)
	service.Stops = []planner.Stop{{Name: "Church", Place: km(2)}, {Name: "Market", Place: km(2.4)}}
	r := planShuttles(t, staffAt(2.1, 2.25, 5), planner.Defaults(km(10)), service)
	if r.People[0].Pickup.Street != "Church" || r.People[1].Pickup.Street != "Market" || *r.People[1].WalkMetres != 150 {
		t.Errorf("%+v, %+v", r.People[0].Pickup, r.People[1].Pickup)
	}
	if r.People[2].Reason.Cause != results.CauseNoStop {
		t.Errorf("%+v", r.People[2])
	}
}

func TestShuttlesLeaveTheirGarageAndTakePeopleHome(t *testing.T) {
	list := staffAt(3, 5, 6)
	service := buses(2, 9)
	opts := planner.Defaults(km(10))
	list.People[2].LeaveAt = clock("19:00")
	service.Garages = map[string]roads.Node{"Bus": km(1)}
	opts.Return = true
	r := planShuttles(t, list, opts, service)
	if len(r.Shuttles) != 1 || r.Shuttles[0].Trip.Leaves != "07:51" || r.Shuttles[0].Trip.Metres != 9000 {
		t.Fatalf("%+v", r.Shuttles)
	}
	for n, want := range []string{"17:07", "17:05", "19:04"} {
		if got := r.People[n].Dropoff; got == nil || got.Time != want {
			t.Errorf("%d gets off at %+v, and not at %s", n, got, want)
		}
	}
	if home := r.Overview; len(home.ShuttlesHome) != 2 || home.DrivenMetres != 27_000 || home.HomeStatus != lp.Optimal {
		t.Errorf("%+v", home)
	}

	service.Fleet[0].Count = new(1)
	if stranded := planShuttles(t, list, opts, service).People[2]; stranded.Dropoff != nil || !stranded.Reason.Homeward {
		t.Errorf("%+v", stranded)
	}
}

func TestReplanningKeepsPeopleOnTheirShuttles(t *testing.T) {
	service, opts := buses(3, 2), planner.Defaults(km(10))
	opts.Previous = planShuttles(t, staffAt(1, 2, 7, 8), opts, service)
	far := *opts.Previous.People[0].Driver
	near := *opts.Previous.People[2].Driver
	same := planShuttles(t, staffAt(1, 2, 7, 8), opts, service)
	if len(same.Changes.List) > 0 || same.Status != lp.Optimal {
		t.Errorf("the same list gives %+v", same.Changes)
	}

	// With two people gone, one bus would do. A newcomer takes an empty seat.
	list := staffAt(1, 2, 7, 8, 9)
	list.People = []people.Person{list.People[0], list.People[2]}
	kept := planShuttles(t, list, opts, service)
	wantRides(t, kept, fmt.Sprintf("[%s %s]", far, near))
	if kept.Status != lp.Feasible || *kept.Bound != -18 || !strings.Contains(kept.Verdict(), "up to 6.00") {
		t.Error(kept.Verdict())
	}
	list.People = append(list.People, passenger("new", km(3)))
	wantRides(t, planShuttles(t, list, opts, service), fmt.Sprintf("[%s %s %s]", far, near, far))

	opts.Afresh = true
	list.People = list.People[:2]
	if fresh := planShuttles(t, list, opts, service); len(fresh.Shuttles) != 1 || fresh.Changes.Kept != 1 {
		t.Errorf("%s, %+v", rides(fresh), fresh.Changes)
	}
}

func TestReplanningKeepsSharedStops(t *testing.T) {
	service, opts := buses(1, 9), planner.Defaults(km(10))
	service.SharedStops = true
	opts.Previous = planShuttles(t, staffAt(2.1), opts, service)
	// Afresh, the stop would be at the home of the two newcomers.
	r := planShuttles(t, staffAt(2.1, 2.3, 2.3), opts, service)
	if stops := r.Overview.Stops; stops.Count != 1 || stops.Kept != 1 || *r.People[0].WalkMetres != 0 {
		t.Errorf("%+v, %+v", stops, r.People[0])
	}
}
