package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
)

func (s *shuttleService) describe(record *results.Record) {
	s.overview.NoFares = s.service.Goal == Everyone
	s.overview.Unpriced = s.service.Unpriced
	s.overview.OneSide = s.placed != nil && len(record.Commute().Routes) > 0
	if stops := s.overview.Stops; stops != nil {
		stops.BoardTogether = s.morning.merged || s.home.merged
	}
	record.Shuttles = s.describeDirection(&s.morning)
	for _, who := range s.travellers() {
		switch {
		case who.part.Outcome != "":
		case s.boarding == atFixedStops:
			who.leaveOut(results.Reason{Cause: results.CauseNoStop, Limit: who.walkLimit})
		default:
			who.leaveOut(who.beyondWalk())
		}
	}
	if s.home.record != nil {
		s.overview.ShuttlesHome = s.describeDirection(&s.home)
		s.overview.HomeStatus = s.home.record.Status
	}
}

// describeDirection returns the routes in one direction, and fills in the parts of its riders.
func (s *shuttleService) describeDirection(d *direction) (shuttles []results.Shuttle) {
	solution := d.record.Commute()
	if solution == nil {
		return nil
	}
	names := s.routeNames(d)
	for r, path := range commute.Paths(d.instance, solution) {
		route := solution.Routes[r]
		j := s.journey(d, route, path)
		j.name, j.route = names[r], r
		if d.homeward {
			j = j.mirrored()
		}
		shuttle := results.Shuttle{
			Name: j.name, Vehicle: route.Vehicle, Garage: route.Approach != nil, Trip: s.describeJourney(j),
			Revenue: route.Revenue, Cost: route.Cost, Margin: route.Margin,
		}
		if d.homeward {
			shuttle.Trip.Path = j.path
		}
		for _, i := range route.Passengers {
			shuttle.Taken += d.instance.Passengers[i].Load()
		}
		shuttles = append(shuttles, shuttle)
	}
	for _, u := range solution.Unserved {
		reason := shuttleReason(u)
		reason.Homeward = d.homeward
		for _, who := range d.riders[u.Passenger] {
			if d.homeward {
				who.explain(reason)
			} else {
				who.leaveOut(reason)
			}
		}
	}
	slices.SortFunc(shuttles, func(a, b results.Shuttle) int {
		return cmp.Or(len(a.Name)-len(b.Name), strings.Compare(a.Name, b.Name))
	})
	return shuttles
}

// journey returns a route as its instance has it, which is towards the hub.
func (s *shuttleService) journey(d *direction, route commute.Route, path roads.Path) journey {
	vehicles := d.instance.Vehicles
	k := slices.IndexFunc(vehicles, func(v commute.Vehicle) bool { return v.Name == route.Vehicle })
	j := journey{
		seats: vehicles[k].Seats, path: path.Nodes, metres: route.Metres,
		leaves: route.Pickups[0].Time, arrives: route.Arrival,
	}
	if route.Approach != nil {
		j.leaves = route.Approach.Departure
	}
	for n, pickup := range route.Pickups {
		at := path.Stops[n]
		c := call{at: at, stopName: s.stopName(path.Nodes[at]), ride: pickup.RideSeconds}
		if !s.overview.NoFares {
			c.fare = new(pickup.Fare)
		}
		for _, who := range d.riders[pickup.Passenger] {
			c.who = who
			j.calls = append(j.calls, c)
		}
	}
	return j
}

// mirrored returns the journey home for which this one, on the reversed map, stands.
func (j journey) mirrored() journey {
	j.homeward, j.route = true, -1
	j.leaves, j.arrives = mirror(j.arrives), mirror(j.leaves)
	slices.Reverse(j.path)
	slices.Reverse(j.calls)
	for n := range j.calls {
		j.calls[n].at = len(j.path) - 1 - j.calls[n].at
	}
	return j
}

// routeNames names the routes in one direction. A route takes the name of the earlier one with which it shares the
// most passengers, so that few people have a new name to learn. The rest take the lowest numbers that are free.
func (s *shuttleService) routeNames(d *direction) []string {
	routes := d.record.Commute().Routes
	routeOf := map[*member]int{}
	for r, route := range routes {
		for _, who := range d.aboard(route) {
			routeOf[who] = r
		}
	}
	type overlap struct {
		name          string
		route, shared int
	}
	var overlaps []overlap
	for _, earlier := range s.earlierShuttles(d) {
		shared := make([]int, len(routes))
		for _, name := range earlier.Trip.Passengers {
			if r, rides := routeOf[s.successor[name]]; rides {
				shared[r]++
			}
		}
		for r, count := range shared {
			if count > 0 {
				overlaps = append(overlaps, overlap{earlier.Name, r, count})
			}
		}
	}
	slices.SortStableFunc(overlaps, func(a, b overlap) int { return b.shared - a.shared })
	names, taken := make([]string, len(routes)), map[string]bool{}
	for _, o := range overlaps {
		if names[o.route] == "" && !taken[o.name] {
			names[o.route], taken[o.name] = o.name, true
		}
	}
	label, number := "Route", 0
	if d.homeward {
		label = "Home"
	}
	for r := range names {
		for names[r] == "" {
			number++
			if name := fmt.Sprint(label, " ", number); !taken[name] {
				names[r] = name
			}
		}
	}
	return names
}

// shuttleCauses has the plan's cause for each of the solver's.
var shuttleCauses = map[commute.Cause]results.Cause{
	commute.CauseNoRoad:       results.CauseNoRoad,
	commute.CauseNoVehicle:    results.CauseNoVehicle,
	commute.CauseSeats:        results.CauseSeats,
	commute.CauseRideMetres:   results.CauseRideMetres,
	commute.CauseRideSeconds:  results.CauseRideSeconds,
	commute.CauseWindows:      results.CauseTimes,
	commute.CauseRouteMargin:  results.CauseMargin,
	commute.CauseNoPlace:      results.CauseFleet,
	commute.CauseUnprofitable: results.CauseUnprofitable,
	commute.CauseNotTried:     results.CauseNotTried,
}

func shuttleReason(u commute.Unserved) results.Reason {
	cause, known := shuttleCauses[u.Cause]
	if !known {
		return results.Reason{Detail: u.Reason}
	}
	return results.Reason{Cause: cause, Needed: u.Needed, Limit: u.Limit}
}
