package planner

import (
	"cmp"
	"fmt"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

// member is a person on the list, and what the planner has found out about them.
type member struct {
	people.Person
	times
	location
	// walkLimit is how many metres they walk.
	walkLimit float64
	// mayRide is set unless they can only drive.
	mayRide bool
	// neverWalks is set if they travel by road however near the destination they live.
	neverWalks bool
	// mistake is why their row can't be planned, or empty.
	mistake string
	// direct and directHome are their trips if they drove alone. The second is known only for a round trip.
	direct, directHome roads.Leg

	// part is what the plan says of them, and before is what the earlier plan said, or nil.
	part   results.Person
	before *results.Person
}

// enrol makes a member of everyone on the list.
func (p *planner) enrol() {
	namesakes := map[string]int{}
	for _, person := range p.list.People {
		namesakes[words.Identity(person.Name)]++
	}
	for _, person := range p.list.People {
		who := member{
			Person: person, walkLimit: own(person.WalkMetres, p.WalkMetres),
			mayRide: person.Role != people.Driver, neverWalks: person.Required,
		}
		who.part = results.Person{
			Name: person.Name, Role: person.Role, ID: person.ID, Match: person.Match, Carried: p.carried(person),
			Home: results.Place{Lat: person.Home.Lat, Lon: person.Home.Lon},
		}
		if namesakes[words.Identity(person.Name)] > 1 {
			who.part.Name = fmt.Sprintf("%s (%s)", person.Name, cmp.Or(person.ID, fmt.Sprint("row ", person.Row)))
		}
		if person.Role == people.Passenger && own(person.Seats, 1) > 1 {
			who.part.Party = *person.Seats
		}
		p.members = append(p.members, who)
	}
}

func (p *planner) carried(person people.Person) *results.Cells {
	var cells results.Cells
	for _, cell := range p.list.Carried[person.Key()] {
		cells = append(cells, results.Cell{Column: cell.Column, Text: cell.Text})
	}
	if cells == nil {
		return nil
	}
	return &cells
}

// own returns a person's own setting, or else the usual one.
func own[T any](setting *T, usual T) T {
	if setting == nil {
		return usual
	}
	return *setting
}

// travels reports whether someone is to be in the instance.
func (m *member) travels() bool { return !m.walks && m.mistake == "" }

// travellers returns the members who are to be in the instance.
func (p *planner) travellers() (all []*member) {
	for n := range p.members {
		if who := &p.members[n]; who.travels() {
			all = append(all, who)
		}
	}
	return all
}

// measureDirectTrips finds how far everyone would drive alone.
func (p *planner) measureDirectTrips() {
	p.outward = roads.NewRouter(p.town.Graph, p.destination, roads.RouterOptions{Quickest: p.Quickest})
	home := p.outward
	if p.Return {
		home = roads.NewRouter(p.town.Graph, p.destination, roads.RouterOptions{Quickest: p.Quickest, Reversed: true})
	}
	for _, who := range p.travellers() {
		end := who.node
		if p.Return && p.placed != nil && (p.shuttles || who.Role == people.Passenger) {
			end = p.placed.DropOff(end)
		}
		who.direct, who.directHome = p.outward.ToGoal(who.node), home.ToGoal(end)
	}
}

func (p *planner) warn(who *member, format string, args ...any) {
	p.warnings = append(p.warnings, p.mistake(who, fmt.Sprintf(format, args...)).Error())
}

func (p *planner) warnOfList(format string, args ...any) {
	p.warnings = append(p.warnings, p.list.File+": "+fmt.Sprintf(format, args...))
}

// reject records a mistake in someone's row. It ends the plan, or with SkipMistakes only leaves them out.
func (p *planner) reject(who *member, format string, args ...any) {
	if who.mistake != "" {
		return
	}
	who.mistake = fmt.Sprintf(format, args...)
	if !p.SkipMistakes {
		p.mistakes = append(p.mistakes, p.mistake(who, who.mistake))
	}
}

func (p *planner) mistake(who *member, cause string) error {
	return input.InRow(cmp.Or(who.File, p.list.File), who.Row, who.Name, cause)
}
