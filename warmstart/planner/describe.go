package planner

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

const (
	// stopSeconds is allowed for each place where passengers board.
	stopSeconds = 60
	// sameStopSeconds is the drive within which two places count as one.
	sameStopSeconds = 5
)

// Describe returns the people of a solved instance that has no list, under names like "Driver 3", for a map
// to show. Their times count from the arrival, like "-12 min". The record must come from solving the instance.
func Describe(in *ridematch.Instance, record *results.Record) ([]results.Person, error) {
	if in == nil || in.Roads == nil || record == nil {
		return nil, errors.New("a carpool and its solution are needed")
	}
	s := record.Ridematch()
	if s == nil || !in.Roads.HasCoordinates() || len(ridematch.Check(in, s).Violations) > 0 {
		return nil, errors.New("only a solution of a carpool on a map with coordinates can be drawn")
	}
	p := &planner{list: &people.List{}, placement: placement{town: streetmap.New(in.Roads)}, instance: in, members: make([]member, 0, len(in.Drivers)+len(in.Passengers))}
	add := func(name, role string, node int) *member {
		p.members = append(p.members, member{Person: people.Person{Name: name, Role: role, Home: in.Roads.Node(node)}, location: location{node: node}})
		return &p.members[len(p.members)-1]
	}
	for k, d := range in.Drivers {
		p.drivers = append(p.drivers, add(fmt.Sprint("Driver ", k), people.Driver, d.Origin))
		p.drivers[k].Seats = &d.Seats
	}
	for i, rider := range in.Passengers {
		p.passengers = append(p.passengers, add(fmt.Sprint("Passenger ", i), people.Passenger, rider.Origin))
		p.passengers[i].points = rider.Points
	}
	p.undated = true
	if err := p.timeDirectRoutes(); err != nil {
		return nil, err
	}
	return p.describe(s), nil
}

func place(n roads.Node, street string) results.Place {
	return results.Place{Lat: n.Lat, Lon: n.Lon, Street: street}
}

// cast returns everyone's part, in the order of the list and by member. Only those who walk have theirs filled in.
func (p *planner) cast() ([]results.Person, map[*member]*results.Person) {
	all, parts := make([]results.Person, len(p.members)), map[*member]*results.Person{}
	for n := range p.members {
		who := &p.members[n]
		all[n], parts[who] = results.Person{Name: who.Name, Role: who.Role, Home: place(who.Home, "")}, &all[n]
		if walk := math.Round(who.toDestination); who.walks {
			all[n].Outcome, all[n].WalkMetres = results.Walks, &walk
			all[n].Note = fmt.Sprintf("can walk: the destination is %s from home", words.Distance(walk))
		}
	}
	return all, parts
}

// describe says what everyone is to do.
func (p *planner) describe(s *ridematch.Solution) []results.Person {
	all, parts := p.cast()
	for r, route := range s.Routes {
		p.describeCar(r, route, parts)
	}
	for _, u := range s.Unserved {
		who := p.passengers[u.Passenger]
		parts[who].Outcome, parts[who].Note = results.LeftOut, p.whyLeftOut(who, u)
	}
	return all
}

// describeCar works back from the earliest time by which anyone in the car must arrive.
func (p *planner) describeCar(r int, route ridematch.Route, parts map[*member]*results.Person) {
	driver, stops := p.drivers[route.Driver], p.stops(route)
	arrival, elapsed := own(driver.ArriveBy, p.ArriveBy), p.town.Elapsed(route.Path)
	for _, s := range stops {
		arrival = min(arrival, own(s.who.ArriveBy, p.ArriveBy))
	}
	total := elapsed[len(elapsed)-1]
	// minutesFrom counts the stops from one on, each place once.
	minutesFrom := func(at, stop int) int {
		places := len(slices.CompactFunc(slices.Clone(stops[stop:]), func(a, b boarding) bool { return math.Abs(elapsed[a.at]-elapsed[b.at]) <= sameStopSeconds }))
		return int(math.Ceil((total - elapsed[at] + float64(places*stopSeconds)) / 60))
	}
	trip := &results.Trip{
		Route: r, Seats: own(driver.Seats, p.Seats), Start: place(p.town.Node(route.Path[0]), p.town.Address(route.Path, 0)),
		Leaves: p.clock(arrival, minutesFrom(0, 0)), Passengers: []string{}, Arrives: p.clock(arrival, 0),
		Metres: route.Length, DetourMetres: route.Detour, DetourMinutes: math.Round(max(total-driver.directSeconds, 0)/6) / 10,
	}
	parts[driver].Outcome, parts[driver].Trip = results.Drives, trip
	p.vetTime(driver, parts[driver], arrival, minutesFrom(0, 0))
	for n, s := range stops {
		part, point, minutes := parts[s.who], p.town.Node(route.Path[s.at]), minutesFrom(s.at, n)
		part.Outcome, part.Driver, part.WalkMetres = results.Rides, &driver.Name, new(math.Round(p.walkMetres(s.who, route.Path[s.at])))
		part.Pickup = &results.Pickup{Place: place(point, p.town.Address(route.Path, s.at)), Time: p.clock(arrival, minutes), RideMinutes: minutes}
		trip.Passengers = append(trip.Passengers, s.who.Name)
		p.vetTime(s.who, part, arrival, minutes)
	}
}

// boarding is a passenger, and the place in the path where they board.
type boarding struct {
	who *member
	at  int
}

// stops follows the solution, which has its pickups in order.
func (p *planner) stops(route ridematch.Route) (stops []boarding) {
	for _, pickup := range route.Pickups {
		stops = append(stops, boarding{p.passengers[pickup.Passenger], slices.Index(route.Path, pickup.Point)})
	}
	return stops
}

// clock writes the time so many minutes before an arrival.
func (p *planner) clock(arrival time.Duration, minutes int) string {
	if p.undated {
		return fmt.Sprintf("%d min", -minutes)
	}
	return time.Time{}.Add(arrival - time.Duration(minutes)*time.Minute).Format("15:04")
}

// vetTime says so if someone must set off before they can, since cars are not matched by time.
func (p *planner) vetTime(who *member, part *results.Person, arrival time.Duration, minutes int) {
	if who.EarliestPickup != nil && arrival-time.Duration(minutes)*time.Minute < *who.EarliestPickup {
		part.Note = fmt.Sprintf("%s is before their earliest time, %s", p.clock(arrival, minutes), p.clock(*who.EarliestPickup, 0))
		p.warn(who, "%s; a carpool is not matched by times", part.Note)
	}
}

func (p *planner) whyLeftOut(who *member, u ridematch.Unserved) string {
	switch {
	case math.IsInf(who.shortestWalk, 1):
		return "no footway leads from their home to a road where a car may stop"
	case len(who.points) == 0 && !p.undated:
		return fmt.Sprintf("the nearest road where a car may stop is %s from home, beyond their walk of %s",
			words.Distance(who.shortestWalk), words.Distance(own(who.WalkMetres, p.WalkMetres)))
	case !slices.ContainsFunc(p.instance.Drivers, func(d ridematch.Driver) bool { return d.Seats > 0 }):
		return "nobody who drives has a seat"
	case u.Reachable:
		return "a driver could fetch them, but the seats and detours went to others"
	case u.ExtraDetour != nil:
		return fmt.Sprintf("no driver can reach them within their detour; one could with %s more", words.Distance(math.Ceil(*u.ExtraDetour)))
	}
	return u.Reason
}
