package planner

import (
	"errors"
	"fmt"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/results"
)

var errUndrawable = errors.New("only a solution of a carpool or of shuttles, on a map with coordinates, can be drawn")

// Annotate returns a copy of a record that is like a plan's, for an instance that has no list, so that a map can show
// it. Its people have names like "Driver 3". Times that no window fixes count from the arrival, like "-12 min".
// The record must come from solving the instance.
func Annotate(instance instances.Instance, record *results.Record) (*results.Record, error) {
	if record == nil {
		return nil, errUndrawable
	}
	annotated := *record
	p := &planner{list: &people.List{}}
	var t transport
	var err error
	switch in := instance.(type) {
	case *ridematch.Instance:
		t, err = p.adoptCarpool(in, &annotated)
	case *commute.Instance:
		t, err = p.adoptShuttles(in, &annotated)
	default:
		err = errUndrawable
	}
	if err != nil {
		return nil, err
	}
	p.measureDirectTrips()
	p.describePlan(&annotated, t)
	return &annotated, nil
}

// Describe returns the people that [Annotate] gives a carpool.
func Describe(in *ridematch.Instance, record *results.Record) ([]results.Person, error) {
	annotated, err := Annotate(in, record)
	if err != nil {
		return nil, err
	}
	return annotated.People, nil
}

// DescribeShuttles returns the people and the routes that [Annotate] gives shuttles.
func DescribeShuttles(in *commute.Instance, record *results.Record) ([]results.Person, []results.Shuttle, error) {
	annotated, err := Annotate(in, record)
	if err != nil {
		return nil, nil, err
	}
	return annotated.People, annotated.Shuttles, nil
}

// adoptMap stands in for placing. It makes room for so many members, so that pointers to them stay valid.
func (p *planner) adoptMap(g *roads.Graph, destination, members int) {
	p.town, p.destination = streetmap.New(g), destination
	p.members = make([]member, 0, members)
}

func (p *planner) addNumbered(label string, number int, role string, node int) *member {
	home := p.town.Node(node)
	who := member{Person: people.Person{Role: role, Home: home}}
	who.node = node
	who.part = results.Person{
		Name: fmt.Sprint(label, " ", number), Role: role, Home: results.Place{Lat: home.Lat, Lon: home.Lon},
	}
	p.members = append(p.members, who)
	return &p.members[len(p.members)-1]
}

func (p *planner) adoptCarpool(in *ridematch.Instance, record *results.Record) (transport, error) {
	s := record.Ridematch()
	if in == nil || in.Roads == nil || !in.Roads.HasCoordinates() || len(ridematch.Check(in, s).Violations) > 0 {
		return nil, errUndrawable
	}
	p.adoptMap(in.Roads, in.Destination, len(in.Drivers)+len(in.Passengers))
	p.Return, p.Quickest = in.RoundTrip, in.Legs == ridematch.Quickest
	c := &carpool{planner: p, instance: in, passengerIndex: map[*member]int{}}
	for k, d := range in.Drivers {
		c.drivers = append(c.drivers, p.addNumbered("Driver", k, people.Driver, d.Origin))
	}
	for i, rider := range in.Passengers {
		var who *member
		if rider.Driver == nil {
			who = p.addNumbered("Passenger", i, people.Passenger, rider.Origin)
		} else {
			who = c.drivers[*rider.Driver]
			who.part.Role = people.Either
		}
		if rider.Seats > 1 {
			who.part.Party = rider.Seats
		}
		c.passengerIndex[who] = i
		c.passengers = append(c.passengers, who)
	}
	return c, nil
}

func (p *planner) adoptShuttles(in *commute.Instance, record *results.Record) (transport, error) {
	if in == nil || in.Roads == nil || !in.Roads.HasCoordinates() {
		return nil, errUndrawable
	}
	checked, err := results.Check(in, &results.Record{Solution: record.Solution})
	if err != nil {
		return nil, err
	}
	if checked.Commute() == nil {
		return nil, errUndrawable
	}
	record.Solution = checked.Solution
	p.adoptMap(in.Roads, in.Hub, len(in.Passengers))
	s := &shuttleService{planner: p, morning: direction{instance: in, record: record}}
	for i, rider := range in.Passengers {
		who := p.addNumbered("Passenger", i, people.Passenger, rider.Origin)
		s.morning.riders = append(s.morning.riders, []*member{who})
	}
	return s, nil
}
