package planner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

// samePlaceMetres is how far a pickup may move without being news.
const samePlaceMetres = 10

// compare lists, for each person, the first thing that is new to them.
func compare(earlier, now []results.Person) *results.Changes {
	c, unmet := &results.Changes{List: []results.Change{}}, map[string]results.Person{}
	for _, before := range earlier {
		if unmet[words.Identity(before.Name)] = before; before.Driver != nil {
			c.Pairings++
		}
	}
	for _, p := range now {
		kind, text := "added", "is new, and "+part(p)
		if before, known := unmet[words.Identity(p.Name)]; known {
			if kind, text = news(before, p); p.Driver != nil && sameName(*p.Driver, own(before.Driver, "")) {
				c.Kept++
			}
		}
		if delete(unmet, words.Identity(p.Name)); kind != "" {
			c.List = append(c.List, results.Change{Name: p.Name, Kind: kind, Text: text})
		}
	}
	for _, before := range earlier {
		if _, gone := unmet[words.Identity(before.Name)]; gone {
			c.List = append(c.List, results.Change{Name: before.Name, Kind: "removed", Text: "is no longer on the list"})
		}
	}
	return c
}

func sameName(a, b string) bool { return words.Identity(a) == words.Identity(b) }

func news(before, p results.Person) (kind, text string) {
	switch now := "now " + part(p); {
	case before.Outcome != p.Outcome:
		return "outcome", now + formerly(before)
	case !sameName(own(before.Driver, ""), own(p.Driver, "")):
		return "driver", now + formerly(before)
	case p.Trip != nil && before.Trip != nil && !slices.EqualFunc(before.Trip.Passengers, p.Trip.Passengers, sameName):
		return "passengers", now
	case p.Trip != nil && before.Trip != nil && before.Trip.Leaves != p.Trip.Leaves:
		return "time", fmt.Sprintf("now leaves at %s, not %s", p.Trip.Leaves, before.Trip.Leaves)
	case p.Pickup == nil || before.Pickup == nil:
	case roads.Node{Lat: p.Pickup.Lat, Lon: p.Pickup.Lon}.MetresTo(roads.Node{Lat: before.Pickup.Lat, Lon: before.Pickup.Lon}) > samePlaceMetres:
		return "place", fmt.Sprintf("now boards at %s at %s", p.Pickup, p.Pickup.Time)
	case before.Pickup.Time != p.Pickup.Time:
		return "time", fmt.Sprintf("now boards at %s, not %s", p.Pickup.Time, before.Pickup.Time)
	}
	return "", ""
}

func formerly(before results.Person) string {
	if before.Driver == nil {
		return ""
	}
	return " (was with " + *before.Driver + ")"
}

func part(p results.Person) string {
	switch {
	case p.Outcome == results.Rides:
		return fmt.Sprintf("rides with %s, from %s at %s", *p.Driver, p.Pickup, p.Pickup.Time)
	case p.Outcome == results.Walks:
		return "walks"
	case p.Outcome == results.LeftOut:
		return "has no ride"
	case len(p.Trip.Passengers) == 0:
		return "drives alone, leaving at " + p.Trip.Leaves
	}
	return fmt.Sprintf("takes %s, leaving at %s", strings.Join(p.Trip.Passengers, ", "), p.Trip.Leaves)
}
