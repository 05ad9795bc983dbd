package planner

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

// DescribeShuttles returns the people and routes of a solved instance that has no list, under
// names like "Passenger 3", for a map to show. The record must come from solving the instance.
func DescribeShuttles(in *commute.Instance, record *results.Record) ([]results.Person, []results.Shuttle, error) {
	if in == nil || record == nil {
		return nil, nil, errors.New("an instance of shuttles and its solution are needed")
	}
	checked, err := results.Check(in, &results.Record{Solution: record.Solution})
	if err != nil {
		return nil, nil, err
	}
	if checked.Commute() == nil || in.Roads == nil || !in.Roads.HasCoordinates() {
		return nil, nil, errors.New("only a solution of shuttles on a map with coordinates can be drawn")
	}
	p := &planner{placement: placement{town: streetmap.New(in.Roads)}, members: make([]member, len(in.Passengers))}
	for i, rider := range in.Passengers {
		p.members[i].Person = people.Person{Name: fmt.Sprint("Passenger ", i), Role: people.Passenger, Home: in.Roads.Node(rider.Origin)}
		p.passengers = append(p.passengers, &p.members[i])
	}
	everyone, shuttles := p.describeShuttles(in, checked.Commute())
	return everyone, shuttles, nil
}

// describeShuttles says what everyone is to do, and makes each route's timetable.
func (p *planner) describeShuttles(in *commute.Instance, s *commute.Solution) (all []results.Person, shuttles []results.Shuttle) {
	all, parts := p.cast()
	for r, path := range commute.Paths(in, s) {
		route := s.Routes[r]
		vehicle := in.Vehicles[slices.IndexFunc(in.Vehicles, func(v commute.Vehicle) bool { return v.Name == route.Vehicle })]
		line := results.Shuttle{
			Name: fmt.Sprint("Route ", r+1), Vehicle: vehicle.Name, Revenue: route.Revenue, Cost: route.Cost, Margin: route.Margin,
			Trip: results.Trip{Route: r, Seats: vehicle.Seats, Arrives: words.Clock(route.Arrival), Metres: route.Metres},
		}
		for n, pickup := range route.Pickups {
			who, point := p.passengers[pickup.Passenger], p.town.Node(path.Nodes[path.Stops[n]])
			part := parts[who]
			part.Outcome, part.Driver, part.WalkMetres = results.Rides, new(line.Name), new(math.Round(p.walkMetres(who, path.Nodes[path.Stops[n]])))
			part.Pickup = &results.Pickup{
				Place: place(point, p.town.Address(path.Nodes, path.Stops[n])), Time: words.Clock(pickup.Time),
				RideMinutes: int(math.Ceil(pickup.RideSeconds/60 - 1e-6)), Fare: &pickup.Fare,
			}
			if n == 0 {
				line.Trip.Start, line.Trip.Leaves = part.Pickup.Place, part.Pickup.Time
			}
			line.Trip.Passengers, line.Taken = append(line.Trip.Passengers, who.Name), line.Taken+in.Passengers[pickup.Passenger].Load()
		}
		shuttles = append(shuttles, line)
	}
	for _, u := range s.Unserved {
		part := parts[p.passengers[u.Passenger]]
		part.Outcome, part.Note = results.LeftOut, u.Reason
	}
	return all, shuttles
}
