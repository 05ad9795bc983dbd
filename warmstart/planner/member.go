package planner

import (
	"fmt"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// member is a person on the list, and what the planner has found out about them.
type member struct {
	people.Person
	location
	// walkLimit is how many metres they walk.
	walkLimit float64
	// mayRide is set unless they can only drive.
	mayRide bool
	// neverWalks is set if they travel by road however near the destination they live.
	neverWalks bool
	// mistake is why their row can't be planned, or empty.
	mistake string
	// boarded is where they did in the earlier plan, or nil.
	boarded *roads.Node
	// direct is a driver's shortest route, and directSeconds its time.
	direct, directSeconds float64
}

// enrol makes a member of everyone on the list.
func (p *planner) enrol() {
	for _, person := range p.list.People {
		p.members = append(p.members, member{
			Person: person, walkLimit: own(person.WalkMetres, p.WalkMetres),
			mayRide: person.Role != people.Driver, neverWalks: person.Required,
		})
	}
}

// travels reports whether someone is to be in the instance.
func (m *member) travels() bool { return !m.walks && m.mistake == "" }

func (p *planner) warn(who *member, format string, args ...any) {
	p.warnings = append(p.warnings, p.mistake(who, fmt.Sprintf(format, args...)).Error())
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
	return input.InRow(p.list.File, who.Row, who.Name, cause)
}
