package planner

import (
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

// samePlaceMetres is how far a stop may move without being news.
const samePlaceMetres = 10

// matchEarlierPlan finds each member in the earlier plan: by their ID where both have one, and otherwise by name.
func (p *planner) matchEarlierPlan() {
	if p.Previous == nil {
		return
	}
	byID, byName := map[string]*member{}, map[string]*member{}
	for n := range p.members {
		who := &p.members[n]
		byName[words.Identity(who.part.Name)] = who
		if who.ID != "" {
			byID[words.Identity(who.ID)] = who
		}
	}
	p.successor = map[string]*member{}
	for n := range p.Previous.People {
		before := &p.Previous.People[n]
		who := byID[words.Identity(before.ID)]
		if named := byName[words.Identity(before.Name)]; who == nil && named != nil && (named.ID == "" || before.ID == "") {
			who = named
		}
		if who != nil && who.before == nil {
			who.before = before
			p.successor[before.Name] = who
		}
	}
}

// keepsEarlierPlan reports whether there are pairings to keep.
func (p *planner) keepsEarlierPlan() bool { return p.Previous != nil && !p.Afresh }

// isSame reports whether a name in the earlier plan and one in the new plan are of one person, or of one route.
func (p *planner) isSame(earlier, now string) bool {
	if who := p.successor[earlier]; who != nil {
		return who.part.Name == now
	}
	return earlier == now
}

// changes lists, for each person, the first thing that is new to them.
func (p *planner) changes() *results.Changes {
	c := &results.Changes{List: []results.Change{}}
	add := func(change results.Change, now results.Person) {
		change.Name = now.Name
		change.Text = change.In(results.English, now)
		c.List = append(c.List, change)
	}
	for _, who := range p.members {
		if who.before == nil {
			add(results.Change{Kind: results.ChangeAdded}, who.part)
			continue
		}
		if who.before.Driver != nil && who.part.Driver != nil && p.isSame(*who.before.Driver, *who.part.Driver) {
			c.Kept++
		}
		if change := p.news(*who.before, who.part); change.Kind != "" {
			add(change, who.part)
		}
	}
	for _, before := range p.Previous.People {
		if before.Driver != nil {
			c.Pairings++
		}
		wasUnread := before.Reason != nil && before.Reason.Cause == results.CauseMistake
		if p.successor[before.Name] == nil && !wasUnread {
			add(results.Change{Kind: results.ChangeRemoved}, before)
		}
	}
	return c
}

// news returns the first thing that is new to someone, which has no kind if nothing is.
func (p *planner) news(before, now results.Person) results.Change {
	earlierDriver := own(before.Driver, "")
	drives := before.Trip != nil && now.Trip != nil
	rides := before.Pickup != nil && now.Pickup != nil
	switch {
	case before.Outcome != now.Outcome:
		return results.Change{Kind: results.ChangeOutcome, Was: earlierDriver}
	case !p.isSame(earlierDriver, own(now.Driver, "")):
		return results.Change{Kind: results.ChangeDriver, Was: earlierDriver}
	case drives && !slices.EqualFunc(before.Trip.Passengers, now.Trip.Passengers, p.isSame):
		return results.Change{Kind: results.ChangePassengers}
	case drives && before.Trip.Leaves != now.Trip.Leaves:
		return results.Change{Kind: results.ChangeTime, Was: before.Trip.Leaves}
	case rides && hasMoved(before.Pickup.Place, now.Pickup.Place):
		return results.Change{Kind: results.ChangePlace}
	case rides && before.Pickup.Time != now.Pickup.Time:
		return results.Change{Kind: results.ChangeTime, Was: before.Pickup.Time}
	case drives && leavesForHome(before.Trip) != leavesForHome(now.Trip), p.dropoffDiffers(before.Dropoff, now.Dropoff):
		return results.Change{Kind: results.ChangeHome}
	}
	return results.Change{}
}

func leavesForHome(trip *results.Trip) string {
	if trip.Home == nil {
		return ""
	}
	return trip.Home.Leaves
}

func (p *planner) dropoffDiffers(before, now *results.Dropoff) bool {
	if before == nil || now == nil {
		return before != now
	}
	return !p.isSame(before.Driver, now.Driver) || before.Time != now.Time || hasMoved(before.Place, now.Place)
}

func hasMoved(before, now results.Place) bool {
	return nodeAt(before).MetresTo(nodeAt(now)) > samePlaceMetres
}

func nodeAt(place results.Place) roads.Node { return roads.Node{Lat: place.Lat, Lon: place.Lon} }
