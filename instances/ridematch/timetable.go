package ridematch

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/number"
)

// Timetable says when the trips of a route take place. A car never waits.
type Timetable struct {
	// Arrival is the last moment within everyone's window, or +Inf if no window ends.
	Arrival float64
	// Leaving is the first moment within everyone's window for going home, or -Inf if no window starts.
	Leaving   float64
	Out, Home TripTimes
}

// TripTimes has the durations of one trip, in seconds, and its length.
type TripTimes struct {
	Metres float64
	// Driving leaves out the stops, and Total counts them.
	Driving, Total float64
	// Rides has, for each stop, the time from the start of that pickup to the
	// arrival or, on a trip home, from leaving to the end of that drop-off.
	Rides []float64
}

// Timetable follows the paths of a route that passes [Check].
func (in *Instance) Timetable(route Route) Timetable {
	arrival, leaving := in.sharedWindows(route)
	t := Timetable{Arrival: arrival.To, Leaving: leaving.From}
	if in.Roads == nil {
		return t
	}
	t.Out = in.tripTimes(in.follow(route.Path, route.Pickups), false)
	if route.Home != nil {
		t.Home = in.tripTimes(in.follow(route.Home.Path, route.Home.Dropoffs), true)
	}
	return t
}

// sharedWindows intersects the windows of everyone in a car. One that is empty ends before it starts.
func (in *Instance) sharedWindows(route Route) (arrival, leaving Window) {
	arrival = Window{math.Inf(-1), math.Inf(1)}
	leaving = arrival
	if in.hasDriver(route.Driver) {
		arrival.narrow(in.Drivers[route.Driver].Arrival)
		leaving.narrow(in.Drivers[route.Driver].Leaving)
	}
	for _, pickup := range route.Pickups {
		if in.hasPassenger(pickup.Passenger) {
			arrival.narrow(in.Passengers[pickup.Passenger].Arrival)
			leaving.narrow(in.Passengers[pickup.Passenger].Leaving)
		}
	}
	return arrival, leaving
}

func (w *Window) narrow(other *Window) {
	from, to := other.Span()
	w.From = max(w.From, from)
	w.To = min(w.To, to)
}

// followedPath is a path, measured arc by arc.
type followedPath struct {
	// driven has the metres and seconds as far as each node.
	driven []roads.Leg
	// missingArcs lists the positions that no arc leads to.
	missingArcs []int
	// stops has the position of each stop. It is cut short at the first that is not on the rest of the path.
	stops []int
}

func (in *Instance) follow(path []int, stops []Pickup) followedPath {
	f := followedPath{driven: make([]roads.Leg, max(len(path), 1))}
	for n := 1; n < len(path); n++ {
		arc := in.arcBetween(path[n-1], path[n])
		if !arc.Exists() {
			f.missingArcs = append(f.missingArcs, n)
			arc = roads.Leg{}
		}
		f.driven[n] = roads.Leg{Metres: f.driven[n-1].Metres + arc.Metres, Seconds: f.driven[n-1].Seconds + arc.Seconds}
	}
	// A best leg never passes its own end, so each stop is at the next visit to its point.
	position := 0
	for _, stop := range stops {
		ahead := slices.Index(path[position:], stop.Point)
		if ahead < 0 {
			break
		}
		position += ahead
		f.stops = append(f.stops, position)
	}
	return f
}

func (f followedPath) whole() roads.Leg { return f.driven[len(f.driven)-1] }

func (in *Instance) tripTimes(f followedPath, home bool) TripTimes {
	t := TripTimes{Metres: number.ToMillimetre(f.whole().Metres), Driving: f.whole().Seconds}
	t.Total = t.Driving + in.StopSeconds*float64(len(f.stops))
	for n, position := range f.stops {
		begins := f.driven[position].Seconds + in.StopSeconds*float64(n)
		if home {
			t.Rides = append(t.Rides, begins+in.StopSeconds)
		} else {
			t.Rides = append(t.Rides, t.Total-begins)
		}
	}
	return t
}
