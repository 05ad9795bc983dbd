package planner

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
)

// shuttleService is the transport in which hired vehicles carry everyone.
type shuttleService struct {
	*planner
	service Service
	// garages is by the name of a vehicle. givenStops follows the service's Stops.
	garages      map[string]*landmark
	givenStops   []*landmark
	earlierStops []*landmark
	// stopOf has the node where each member boards. One who can't get to any is missing.
	stopOf map[*member]int
	// boardingNodes has, for each place where a stop may be, the one of its nodes at which people board.
	boardingNodes map[roads.Node]int

	morning, home direction
}

// direction is the routes to the destination, or those from it. Each is an instance of its own.
type direction struct {
	homeward bool
	instance *commute.Instance
	// riders has the people for whom each of the instance's passengers stands. That is one person, unless
	// merged is set.
	riders [][]*member
	merged bool
	record *results.Record
}

func (s *shuttleService) prepare() {
	s.shuttles, s.Quickest = true, false
	for n := range s.members {
		s.members[n].mayRide = true
	}
	s.garages = map[string]*landmark{}
	for _, v := range s.service.Fleet {
		if at, has := s.service.Garages[v.Name]; has {
			s.garages[v.Name] = &landmark{what: fmt.Sprintf("the garage of %q at", v.Name), at: at}
			s.landmarks = append(s.landmarks, s.garages[v.Name])
		}
	}
	s.prepareStops()
}

func (s *shuttleService) vetMembers() {
	drivers := 0
	for _, who := range s.travellers() {
		if who.Role != people.Passenger {
			drivers++
		}
		if who.Required && s.boarding == atFixedStops && len(who.points) == 0 {
			reason := results.Reason{Cause: results.CauseNoStop, Limit: who.walkLimit}
			s.reject(who, "they are required, but %s", reason.In(results.English))
		}
	}
	if drivers > 0 {
		s.warnOfList("the %d driver(s) on the list are planned as passengers of the shuttles", drivers)
	}
	if slices.ContainsFunc(s.members, func(who member) bool { return who.Group != "" || who.NotWith != "" }) {
		s.warnOfList("group and not_with are not used, as they are for a carpool")
	}
}

// pose makes the instance of the routes to the destination. That of the routes home has to wait for its solution.
func (s *shuttleService) pose(ctx context.Context) error {
	s.assignStops(ctx)
	in := s.newInstance(s.town.Graph)
	s.morning.instance = in
	for _, who := range s.travellers() {
		stop, boards := s.stopOf[who]
		if !boards {
			continue
		}
		rider := s.passenger(in, who, stop, s.outward.ToGoal(stop))
		rider.Required = who.Required
		rider.Arrival = &commute.Window{From: who.arrival.from, To: who.arrival.to}
		if who.earliest != nil {
			rider.Pickup = &commute.Window{From: *who.earliest, To: math.Inf(1)}
		}
		s.morning.add(who, rider)
	}
	return nil
}

// mirror turns a time of a route home into that of the same route driven backwards, and back again.
// It is far enough on to keep both positive.
func mirror(seconds float64) float64 { return 4*day - seconds }

// poseHome makes the instance of the routes home, for those who ride to the destination. A route home, driven
// backwards in space and in time, fetches its passengers from their stops. So it is the same problem, on the map with
// every arc reversed. They all have to get home, so it carries the most, whatever the margins.
func (s *shuttleService) poseHome() error {
	backwards, err := reversed(s.town.Graph)
	if err != nil {
		return err
	}
	in := s.newInstance(backwards)
	in.Goal = commute.Served
	in.RouteMargin, in.TotalMargin = nil, nil
	s.home = direction{homeward: true, instance: in}
	router := roads.NewRouter(in.Roads, in.Hub, roads.RouterOptions{})
	for _, route := range s.morning.record.Commute().Routes {
		for _, who := range s.morning.aboard(route) {
			stop := s.placed.DropOff(s.stopOf[who])
			rider := s.passenger(in, who, stop, router.ToGoal(stop))
			rider.Arrival = &commute.Window{From: mirror(who.leaving.to), To: mirror(who.leaving.from)}
			s.home.add(who, rider)
		}
	}
	return nil
}

func reversed(g *roads.Graph) (*roads.Graph, error) {
	nodes := make([]roads.Node, g.NumNodes())
	arcs := make([]roads.Arc, g.NumArcs())
	for n := range nodes {
		nodes[n] = g.Node(n)
	}
	for a := range arcs {
		arcs[a] = g.Arc(a)
		arcs[a].From, arcs[a].To = arcs[a].To, arcs[a].From
	}
	return roads.New(g.Attribution(), nodes, arcs)
}

func (d *direction) add(who *member, rider commute.Passenger) {
	d.riders = append(d.riders, []*member{who})
	d.instance.Passengers = append(d.instance.Passengers, rider)
}

// passengerIndex returns the number of each person's passenger in the instance.
func (d *direction) passengerIndex() map[*member]int {
	index := map[*member]int{}
	for i, riders := range d.riders {
		for _, who := range riders {
			index[who] = i
		}
	}
	return index
}

// aboard returns the people on a route.
func (d *direction) aboard(route commute.Route) (all []*member) {
	for _, i := range route.Passengers {
		all = append(all, d.riders[i]...)
	}
	return all
}

// newInstance returns one with the service's terms, and no passengers.
func (s *shuttleService) newInstance(g *roads.Graph) *commute.Instance {
	in := &commute.Instance{
		Name: s.Name, Roads: g, Hub: s.destination, Goal: s.service.Goal, FarePerKM: s.service.FarePerKM,
		StopSeconds: s.Stop.Seconds(), SharedStops: s.boarding != atTheDoor, Limits: s.service.Limits,
		Vehicles: slices.Clone(s.service.Fleet),
	}
	if in.Goal == Everyone { // with no fares, the highest profit is the least cost
		in.Goal, in.FarePerKM = commute.Served, 0
		in.RouteMargin, in.TotalMargin = nil, nil
	}
	for k, v := range in.Vehicles {
		if garage := s.garages[v.Name]; garage != nil {
			in.Vehicles[k].Origin = new(garage.node)
		}
	}
	return in
}

// passenger returns someone's place, seats and limits on their ride, given their stop and the direct ride from it.
func (s *shuttleService) passenger(in *commute.Instance, who *member, stop int, direct roads.Leg) commute.Passenger {
	rider := commute.Passenger{Origin: stop}
	if who.part.Party > 1 {
		rider.Seats = new(who.part.Party)
	}
	if !direct.Exists() {
		return rider
	}
	if who.MaxDetour != nil {
		limitRide(&rider, *who.MaxDetour, direct, in.StopSeconds)
	}
	_, seconds := in.LongestRide(&rider, direct.Metres, direct.Seconds+in.StopSeconds)
	if longest := s.service.MaxRide.Seconds(); longest > 0 && longest < seconds {
		rider.MaxSeconds = &longest
	}
	return rider
}

// limitRide gives a passenger a limit of their own: on time if it is in minutes, on distance if it is in metres,
// and on both if it is a multiple.
func limitRide(rider *commute.Passenger, d people.Detour, direct roads.Leg, stopSeconds float64) {
	if d.Minutes == 0 {
		rider.MaxMetres = new(max(d.Ratio, 1)*direct.Metres + d.Metres)
	}
	if d.Minutes > 0 || d.Ratio > 0 {
		rider.MaxSeconds = new(max(d.Ratio, 1)*direct.Seconds + 60*d.Minutes + stopSeconds)
	}
}
