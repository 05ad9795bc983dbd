package planner

import (
	"fmt"
	"math"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

// journey is one trip of a car or a shuttle, as a solution has it.
type journey struct {
	// name is that of its driver, or of its route.
	name string
	// driver is nil for a shuttle.
	driver *member
	// route is the index of its path among the solution's routes, or -1.
	route    int
	seats    int
	homeward bool
	path     []int
	metres   float64
	// leaves and arrives are times of day or, if undated, count from the moment at the destination.
	leaves, arrives float64
	undated         bool
	calls           []call
}

// call is someone's boarding or, on a journey home, their getting off.
type call struct {
	who *member
	// at is the index of its node in the path, and stopName the user's name for that place, if there is one.
	at       int
	stopName string
	// ride is their time in the vehicle, in seconds.
	ride float64
	fare *float64
}

// describePlan gives a solved record its people, its overview and its changes.
func (p *planner) describePlan(record *results.Record, t transport) {
	p.overview.RoundTrip = p.Return
	p.overview.DestinationName = p.DestinationName
	p.overview.Destination = p.placeOn([]int{p.destination}, 0)
	t.describe(record)
	record.People = []results.Person{}
	for n := range p.members {
		who := &p.members[n]
		if who.mistake != "" {
			who.leaveOut(results.Reason{Cause: results.CauseMistake, Detail: who.mistake})
			p.overview.Skipped++
		} else if who.walks {
			p.describeWalk(who)
		}
		record.People = append(record.People, who.part)
	}
	if p.Previous != nil {
		record.Changes = p.changes()
	}
	for _, row := range p.list.Skipped {
		record.People = append(record.People, skippedPart(row))
		p.overview.Skipped++
	}
	record.Overview = &p.overview
}

func (p *planner) describeWalk(who *member) {
	metres := math.Round(who.toDestination)
	who.part.Outcome = results.Walks
	who.part.WalkMetres = &metres
	who.part.Walk = p.walkLine(who, p.destination)
	who.explain(results.Reason{Cause: results.CauseNear, Needed: metres})
}

// skippedPart describes a row that could not be read. Its name has its row, as it may be blank or repeat another.
func skippedPart(row people.Skipped) results.Person {
	who := member{part: results.Person{Name: words.Tidy(fmt.Sprintf("%s (row %d)", row.Name, row.Row))}}
	who.part.Role = people.Passenger
	who.leaveOut(results.Reason{Cause: results.CauseMistake, Detail: row.Cause})
	return who.part
}

func (m *member) leaveOut(reason results.Reason) {
	m.part.Outcome = results.LeftOut
	m.explain(reason)
}

func (m *member) explain(reason results.Reason) {
	m.part.Reason = &reason
	m.part.Note = reason.In(results.English)
}

// describeJourney returns a journey's trip, fills in the parts of those who ride, and adds it to the overview.
func (p *planner) describeJourney(j journey) results.Trip {
	trip := results.Trip{
		Route: j.route, Seats: j.seats, Start: p.placeOn(j.path, 0), Passengers: []string{},
		Leaves: j.clock(j.leaves), Arrives: j.clock(j.arrives), Metres: j.metres,
	}
	if j.homeward {
		trip.End = new(p.placeOn(j.path, len(j.path)-1))
	}
	alone := j.metresAlone(j.driver)
	for _, c := range j.calls {
		p.describeCall(j, c)
		trip.Passengers = append(trip.Passengers, c.who.part.Name)
		alone += j.metresAlone(c.who)
	}
	trip.SavedMetres = number.ToMillimetre(alone - j.metres)
	p.overview.DrivenMetres = number.ToMillimetre(p.overview.DrivenMetres + j.metres)
	p.overview.SavedMetres = number.ToMillimetre(p.overview.SavedMetres + trip.SavedMetres)
	return trip
}

func (p *planner) describeCall(j journey, c call) {
	node, part := j.path[c.at], &c.who.part
	stop := results.Pickup{Place: p.placeOn(j.path, c.at), RideMinutes: minutesUp(c.ride), Fare: c.fare}
	if c.stopName != "" {
		stop.Street, stop.Near = c.stopName, ""
	}
	walk := math.Round(p.walkMetres(c.who, node))
	line := p.walkLine(c.who, node)
	if j.homeward {
		stop.Time = j.clock(j.leaves + c.ride)
		part.Dropoff = &results.Dropoff{Pickup: stop, Driver: j.name, WalkMetres: walk, Walk: line}
		return
	}
	stop.Time = j.clock(j.arrives - c.ride)
	part.Outcome = results.Rides
	part.Driver = new(j.name)
	part.Pickup = &stop
	part.WalkMetres, part.Walk = &walk, line
}

// walkLine returns the shape of someone's walk from home to a node, or nil if it is straight.
func (p *planner) walkLine(who *member, node int) *results.Line {
	shape := p.walkShape(who, node)
	if len(shape) <= 2 {
		return nil
	}
	line := make(results.Line, len(shape))
	for n, at := range shape {
		line[n] = [2]float64{at.Lat, at.Lon}
	}
	return &line
}

// beyondWalk is the reason of someone who can't walk to any road.
func (m *member) beyondWalk() results.Reason {
	if math.IsInf(m.shortestWalk, 1) {
		return results.Reason{Cause: results.CauseNoFootway}
	}
	return results.Reason{Cause: results.CauseWalk, Needed: math.Round(m.shortestWalk), Limit: m.walkLimit}
}

// metresAlone returns how far someone, who may be nil, would drive in place of this journey.
func (j journey) metresAlone(who *member) float64 {
	if who == nil {
		return 0
	}
	leg := who.direct
	if j.homeward {
		leg = who.directHome
	}
	if !leg.Exists() {
		return 0
	}
	return leg.Metres
}

// clock writes a time of the journey. It rounds away from the moment at the destination, so nobody is told of
// less time than they need.
func (j journey) clock(seconds float64) string {
	minutes := -minutesUp(-seconds)
	if j.homeward {
		minutes = minutesUp(seconds)
	}
	if j.undated {
		return fmt.Sprintf("%d min", minutes)
	}
	return words.Clock(float64(60 * minutes))
}

func minutesUp(seconds float64) int { return int(math.Ceil(seconds/60 - tolerance.Feasibility)) }

// placeOn describes the place of a path's node at.
func (p *planner) placeOn(path []int, at int) results.Place {
	point := p.town.Node(path[at])
	place := results.Place{Lat: point.Lat, Lon: point.Lon, Street: p.town.Address(path, at)}
	if place.Street == "" {
		if p.names == nil {
			p.names = newNameIndex(p.town.Graph, point.Lat)
		}
		place.Near = p.names.nearest(point)
	}
	return place
}
