package planner

import (
	"slices"
	"strings"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/internal/words"
)

// group is some people who travel in one car.
type group struct {
	label   string
	members []*member
	// driver is the one of them whose car it is, or nil. riders has the rest of those who travel.
	driver *member
	riders []*member
}

// formGroups gathers those who have the same label. If any of them lives too far away to walk, none of them walks.
func (c *carpool) formGroups() {
	labelled := map[string]*group{}
	for n := range c.members {
		who := &c.members[n]
		if who.Group == "" {
			continue
		}
		label := words.Identity(who.Group)
		if labelled[label] == nil {
			labelled[label] = &group{label: who.Group}
			c.groups = append(c.groups, labelled[label])
		}
		labelled[label].members = append(labelled[label].members, who)
	}
	livesFar := func(who *member) bool { return who.Home.MetresTo(c.Destination) > who.walkLimit }
	for _, g := range c.groups {
		if len(g.members) == 1 {
			c.warn(g.members[0], "nobody else is in the group %q", g.label)
		}
		if slices.ContainsFunc(g.members, livesFar) {
			for _, who := range g.members {
				who.neverWalks = true
			}
		}
	}
}

// vetGroups settles who drives each group, and rejects the riders of a group that can't share a car.
func (c *carpool) vetGroups() {
	for _, g := range c.groups {
		c.chooseDriver(g)
	}
	largestCar := 0
	for _, who := range c.travellers() {
		if who.Role != people.Passenger {
			largestCar = max(largestCar, own(who.Seats, c.Seats))
		}
	}
	for _, g := range c.groups {
		seats := 0
		for _, who := range g.riders {
			seats += who.part.Seats()
		}
		for _, who := range g.riders {
			switch {
			case g.driver != nil && seats > own(g.driver.Seats, c.Seats):
				c.reject(who, "the group %q needs %d seat(s), but the car of its driver, %q, has %d",
					g.label, seats, g.driver.Name, own(g.driver.Seats, c.Seats))
			case len(g.riders) > 1 && seats > largestCar:
				c.reject(who, "the group %q needs %d seats, but the largest car has %d", g.label, seats, largestCar)
			}
		}
		g.riders = slices.DeleteFunc(g.riders, func(who *member) bool { return !who.travels() })
	}
}

// chooseDriver takes the group's driver or, if it has none, the first with the most seats of those with a free role.
func (c *carpool) chooseDriver(g *group) {
	for _, who := range g.members {
		switch {
		case !who.travels() || who.Role == people.Passenger:
		case g.driver == nil:
			g.driver = who
		case who.Role == people.Driver && g.driver.Role == people.Driver:
			c.reject(who, "the group %q already has a driver, %q; make one of them a passenger, or either",
				g.label, g.driver.Name)
		case who.Role == people.Driver,
			g.driver.Role == people.Either && own(who.Seats, c.Seats) > own(g.driver.Seats, c.Seats):
			g.driver = who
		}
	}
	for _, who := range g.members {
		if who.travels() && who != g.driver {
			g.riders = append(g.riders, who)
		}
	}
	if g.driver != nil && len(g.riders) > 0 {
		g.driver.mayRide = false
	}
}

// findAvoided looks up the names in not_with, and rejects those who give one that can't be honoured.
func (c *carpool) findAvoided() {
	named := c.roster()
	for n := range c.members {
		who := &c.members[n]
		for _, name := range splitNames(who.NotWith, named) {
			others, listed := named[words.Identity(name)]
			switch {
			case !listed:
				c.reject(who, "not_with names %.80q, who is not on the list", name)
			case len(others) > 1:
				c.reject(who, "not_with names %.80q, and %d people have that name; give an id", name, len(others))
			case len(others) == 0:
			case others[0] == who:
				c.reject(who, "not_with names the person themselves")
			case who.Group != "" && words.Identity(who.Group) == words.Identity(others[0].Group):
				c.reject(who, "not_with names %.80q, who is in their group, %q", name, who.Group)
			default:
				c.avoided = append(c.avoided, [2]*member{who, others[0]})
			}
		}
	}
}

// roster returns the members by name and by ID. Those who are on the list but not in this plan have an empty entry.
func (c *carpool) roster() map[string][]*member {
	named := map[string][]*member{}
	for _, name := range c.list.Omitted {
		named[words.Identity(name)] = nil
	}
	for _, row := range c.list.Skipped {
		named[words.Identity(row.Name)] = nil
	}
	for n := range c.members {
		who := &c.members[n]
		name, id := words.Identity(who.Name), words.Identity(who.ID)
		named[name] = append(named[name], who)
		if id != "" && id != name {
			named[id] = append(named[id], who)
		}
	}
	return named
}

// splitNames splits a cell at its semicolons, and at each comma that is not part of a name on the list.
func splitNames(cell string, named map[string][]*member) (names []string) {
	for part := range strings.SplitSeq(cell, ";") {
		pieces := []string{part}
		if _, listed := named[words.Identity(part)]; !listed {
			pieces = strings.Split(part, ",")
		}
		for _, piece := range pieces {
			if name := words.Tidy(piece); name != "" {
				names = append(names, name)
			}
		}
	}
	return names
}

// poseCompany says in the instance who rides with whom, and who does not.
func (c *carpool) poseCompany() {
	in := c.instance
	for _, g := range c.groups {
		var riders []int
		for _, who := range g.riders {
			i := c.passengerIndex[who]
			riders = append(riders, i)
			if g.driver != nil {
				in.Passengers[i].Drivers = []int{c.driverIndex[g.driver]}
			}
		}
		if len(riders) > 1 {
			in.Together = append(in.Together, riders)
		}
	}
	posed := map[[2]int]bool{}
	for _, pair := range c.avoided {
		c.barFromCar(pair[0], pair[1])
		c.barFromCar(pair[1], pair[0])
		i, firstRides := c.passengerIndex[pair[0]]
		j, secondRides := c.passengerIndex[pair[1]]
		if apart := [2]int{min(i, j), max(i, j)}; firstRides && secondRides && !posed[apart] {
			posed[apart] = true
			in.Apart = append(in.Apart, apart)
		}
	}
}

// barFromCar keeps someone, if they may ride, out of another's car, if they have one.
func (c *carpool) barFromCar(rider, driver *member) {
	i, rides := c.passengerIndex[rider]
	k, drives := c.driverIndex[driver]
	if !rides || !drives {
		return
	}
	allowed := c.instance.Passengers[i].Drivers
	if allowed == nil {
		for other := range c.drivers {
			allowed = append(allowed, other)
		}
	}
	c.instance.Passengers[i].Drivers = slices.DeleteFunc(allowed, func(other int) bool { return other == k })
}
