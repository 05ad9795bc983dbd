package results

import (
	"strings"

	"github.com/carona/carona/results/internal/phrase"
)

// Changes is how a plan differs from an earlier one.
type Changes struct {
	// Kept is how many of the earlier plan's Pairings of a passenger and a driver still stand.
	Kept     int      `json:"kept"`
	Pairings int      `json:"pairings"`
	List     []Change `json:"list"`
}

// The kinds of [Change].
const (
	ChangeAdded      = "added"
	ChangeRemoved    = "removed"
	ChangeOutcome    = "outcome"
	ChangeDriver     = "driver"
	ChangePassengers = "passengers"
	ChangePlace      = "place"
	ChangeTime       = "time"
	// ChangeHome is any news of the trip home.
	ChangeHome = "home"
)

// Change is news for one person.
type Change struct {
	Name string `json:"name"`
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Was is their earlier time if that is the news, and otherwise their earlier driver, if they had one.
	Was string `json:"was,omitempty"`
}

// In writes the news in a language, given the person's part in the new plan.
func (c Change) In(language Language, now Person) string {
	say := phrase.In(language)
	switch {
	case c.Kind == ChangeRemoved:
		return say.Sprintf("is no longer on the list")
	case c.Kind == ChangeAdded:
		return say.Sprintf("is new, and %s", now.part(language))
	case c.Kind == ChangeHome:
		return say.Sprintf("now %s", now.partHome(language))
	case c.Kind == ChangeTime && c.Was != "" && now.Trip != nil:
		return say.Sprintf("now leaves at %s, not %s", now.Trip.Leaves, c.Was)
	case c.Kind == ChangeTime && c.Was != "" && now.Pickup != nil:
		return say.Sprintf("now boards at %s, not %s", now.Pickup.Time, c.Was)
	case c.Kind == ChangePlace && now.Pickup != nil:
		return say.Sprintf("now boards at %s at %s", now.Pickup.In(language), now.Pickup.Time)
	case c.Was != "":
		return say.Sprintf("now %s (was with %s)", now.part(language), c.Was)
	}
	return say.Sprintf("now %s", now.part(language))
}

// part says how someone gets to the destination.
func (p Person) part(language Language) string {
	say := phrase.In(language)
	switch {
	case p.Driver != nil && p.Pickup != nil:
		return say.Sprintf("rides with %s, from %s at %s", *p.Driver, p.Pickup.In(language), p.Pickup.Time)
	case p.Outcome == Walks:
		return say.Sprintf("walks")
	case p.Trip == nil:
		return say.Sprintf("has no ride")
	case len(p.Trip.Passengers) == 0:
		return say.Sprintf("drives alone, leaving at %s", p.Trip.Leaves)
	}
	return say.Sprintf("takes %s, leaving at %s", strings.Join(p.Trip.Passengers, ", "), p.Trip.Leaves)
}

// partHome says how someone gets home.
func (p Person) partHome(language Language) string {
	say := phrase.In(language)
	switch {
	case p.Dropoff != nil:
		return say.Sprintf("rides home with %s, to %s at %s", p.Dropoff.Driver, p.Dropoff.In(language), p.Dropoff.Time)
	case p.Trip != nil && p.Trip.Home != nil:
		return say.Sprintf("leaves for home at %s", p.Trip.Home.Leaves)
	}
	return say.Sprintf("has no trip home in the plan")
}
