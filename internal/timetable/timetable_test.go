package timetable_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/timetable"
)

// stop is a person and the leg that leaves them. All its numbers are whole, so a schedule exists in whole seconds
// if one exists at all.
type stop struct {
	timetable.Head
	metres, seconds float64
}

const lastSecond = 24

func whole(t *rapid.T, name string, most int) float64 {
	return float64(rapid.IntRange(0, most).Draw(t, name))
}

var stops = rapid.Custom(func(t *rapid.T) (s stop) {
	s.EarliestPickup = whole(t, "earliest pickup", 8)
	s.LatestPickup = s.EarliestPickup + 12 - whole(t, "pickup narrowing", 12)
	s.EarliestArrival = whole(t, "earliest arrival", 12)
	s.LatestArrival = lastSecond - whole(t, "arrival narrowing", 12)
	s.MaxMetres = 12 - whole(t, "fewer metres", 9)
	s.MaxSeconds = 14 - whole(t, "fewer seconds", 11)
	s.metres = whole(t, "metres", 3)
	s.seconds = whole(t, "seconds", 3)
	return s
})

// simulate drives the route forwards and tries every time for each pickup. It reports whether the vehicle, which is
// at the first stop from some time on, can arrive at the given time.
func simulate(route []stop, now, arrival float64) bool {
	if len(route) == 0 {
		return now <= arrival
	}
	s := route[0]
	metres := 0.0
	for _, later := range route {
		metres += later.metres
	}
	if metres > s.MaxMetres || arrival < s.EarliestArrival || arrival > s.LatestArrival {
		return false
	}
	for pickup := max(now, s.EarliestPickup); pickup <= s.LatestPickup; pickup++ {
		if arrival-pickup <= s.MaxSeconds && simulate(route[1:], pickup+s.seconds, arrival) {
			return true
		}
	}
	return false
}

func tailOf(route []stop) (tail timetable.Tail, feasible bool) {
	tail = timetable.AtDestination
	for _, s := range slices.Backward(route) {
		if !tail.Join(&s.Head, s.metres, s.seconds, &tail) {
			return tail, false
		}
	}
	return tail, true
}

func TestATailHasTheArrivalsThatASimulationFinds(t *testing.T) {
	check := func(t *rapid.T) {
		route := rapid.SliceOfN(stops, 1, 4).Draw(t, "route")
		tail, feasible := tailOf(route)
		for arrival := 0.0; arrival <= lastSecond; arrival++ {
			allowed := feasible && arrival >= tail.EarliestArrival && arrival <= tail.LatestArrival
			if allowed != simulate(route, 0, arrival) {
				t.Fatalf("the tail %+v (feasible: %v) is wrong about an arrival at %v", tail, feasible, arrival)
			}
			pickup := tail.Pickup(arrival)
			if allowed && (!simulate(route, pickup, arrival) || simulate(route, pickup+1, arrival)) {
				t.Fatalf("%v is not the last pickup for an arrival at %v", pickup, arrival)
			}
		}
	}
	testkit.Check(t, 2000, check)
}

func TestAHeadStandsForItsStops(t *testing.T) {
	check := func(t *rapid.T) {
		route := rapid.SliceOfN(stops, 2, 3).Draw(t, "route")
		if _, feasible := tailOf(route); !feasible {
			return
		}
		head := route[0].Head
		for at := 1; at < len(route); at++ {
			before := head
			head.Extend(&before, route[at-1].metres, route[at-1].seconds, &route[at].Head)
		}
		last := route[len(route)-1]
		last.Head = head
		added := stops.Draw(t, "added")
		_, want := tailOf(append(route, added))
		if _, got := tailOf([]stop{last, added}); got != want {
			t.Fatalf("the head %+v gives %v, and its stops %v", head, got, want)
		}
	}
	testkit.Check(t, 2000, check)
}
