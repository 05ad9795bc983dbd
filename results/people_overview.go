package results

import (
	"math"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/internal/phrase"
)

// Overview is what is known of a plan as a whole.
type Overview struct {
	// Destination is where the routes end, and DestinationName is what the user called it.
	Destination     Place  `json:"destination"`
	DestinationName string `json:"destination_name,omitempty"`
	// DrivenMetres counts the trips home too. SavedMetres is how much more would be driven if each driver and each
	// party that rides drove alone.
	DrivenMetres float64 `json:"driven_m"`
	SavedMetres  float64 `json:"saved_m"`
	RoundTrip    bool    `json:"round_trip,omitempty"`
	// Skipped is how many rows were left out for a mistake.
	Skipped int `json:"skipped,omitempty"`
	// DaySplitAt is set if the times run round the clock with no break. People on either side of it were not matched.
	DaySplitAt string `json:"day_split_at,omitempty"`

	// Quickest is set for a carpool that minimises time at the wheel, and PricesCars for one in which a car has a cost.
	Quickest   bool `json:"quickest,omitempty"`
	PricesCars bool `json:"prices_cars,omitempty"`
	// SmallPrize is set for a carpool in which less driving may outweigh one more passenger.
	SmallPrize bool `json:"small_prize,omitempty"`
	// Gap, for a carpool that is proven to carry the most people, is how much driving a better plan might save, in
	// metres or, if Quickest, in seconds. GapShare is that as a share of all the driving.
	Gap      *float64 `json:"driving_gap,omitempty"`
	GapShare *float64 `json:"driving_gap_share,omitempty"`

	// NoFares is set for shuttles that charge none, and Unpriced if their costs are only kilometres.
	NoFares  bool `json:"no_fares,omitempty"`
	Unpriced bool `json:"unpriced,omitempty"`
	// OneSide is set if each place where people board a shuttle is on a side of the street that was fixed beforehand.
	OneSide bool `json:"one_side,omitempty"`
	// Stops is nil unless shuttles fetch people from shared stops.
	Stops *SharedStops `json:"stops,omitempty"`
	// KeepsRoutes is set if the shuttles' earlier routes were kept. The bound is still on all plans.
	KeepsRoutes bool `json:"keeps_routes,omitempty"`
	// ShuttlesHome has the routes home, which are a problem of their own with the status HomeStatus.
	ShuttlesHome []Shuttle `json:"shuttles_home,omitempty"`
	HomeStatus   lp.Status `json:"home_status,omitempty"`
}

// SharedStops describes the stops that people walk to.
type SharedStops struct {
	Count int `json:"count"`
	// WalkMetres is the sum of everyone's walk to their stop.
	WalkMetres float64 `json:"walk_m"`
	// Given is set if the user fixed them. Otherwise Fewest is set if it is proven that no fewer would do, and
	// LeastWalking if no other choice of as many has less walking.
	// Kept of them are from an earlier plan, and count as free.
	Given        bool `json:"given,omitempty"`
	Fewest       bool `json:"fewest,omitempty"`
	LeastWalking bool `json:"least_walking,omitempty"`
	Kept         int  `json:"kept,omitempty"`
	// BoardTogether is set if the people of a stop who have the same times are one passenger of the instance.
	BoardTogether bool `json:"board_together,omitempty"`
}

// overview gives a record that has none the zero value.
func (r *Record) overview() *Overview {
	if r.Overview == nil {
		return &Overview{}
	}
	return r.Overview
}

// Verdict says in plain words what is proven of a plan.
func (r *Record) Verdict() string { return r.VerdictIn(English) }

// VerdictIn is like Verdict, in a language.
func (r *Record) VerdictIn(language Language) string {
	say, overview := phrase.In(language), r.overview()
	sentences := []string{r.carpoolVerdict(say)}
	if r.Takings != nil {
		sentences = []string{r.shuttlesVerdict(say)}
	}
	if overview.Skipped > 0 {
		sentences = append(sentences, say.Sprintf("This leaves out %d row(s) with mistakes.", overview.Skipped))
	}
	if overview.DaySplitAt != "" {
		sentences = append(sentences, say.Sprintf("Times on either side of %s were not matched.", overview.DaySplitAt))
	}
	if overview.Stops != nil {
		sentences = append(sentences, overview.Stops.verdict(say))
		if overview.Stops.BoardTogether {
			sentences = append(sentences, say.Sprintf("Those who share a stop and its times board together."))
		}
	}
	if overview.OneSide {
		sentences = append(sentences, say.Sprintf("People board on the side of the street that leads to the destination."))
	}
	switch overview.HomeStatus {
	case "":
	case lp.Optimal:
		sentences = append(sentences, say.Sprintf("No routes home are better for those who ride."))
	default:
		sentences = append(sentences, say.Sprintf("There may be better routes home."))
	}
	return strings.Join(sentences, " ")
}

// proven opens the verdict of an optimal plan. It is "Proven best" alone only if that is true of the list as given.
func (r *Record) proven(say phrase.Printer) string {
	switch overview := r.overview(); {
	case overview.Skipped > 0 || overview.DaySplitAt != "":
		return say.Sprintf("Best of the plans considered")
	case overview.Stops != nil:
		return say.Sprintf("Proven best for these stops")
	}
	return say.Sprintf("Proven best")
}

func (r *Record) carpoolVerdict(say phrase.Printer) string {
	overview, among := r.overview(), ""
	if r.Kept > 0 {
		among = " " + say.Sprintf("that keeps the earlier pairings")
	}
	switch {
	case overview.SmallPrize && r.Status == lp.Optimal:
		return say.Sprintf("Proven optimal.")
	case overview.SmallPrize:
		return say.Sprintf("Not proven optimal.")
	case r.Status == lp.Optimal:
		return say.Sprintf("%s: no plan%s carries more people, or as many with less %s.",
			r.proven(say), among, overview.minimised(say))
	case r.Served != nil && r.ServedBound != nil && *r.Served < *r.ServedBound:
		return say.Sprintf("Not proven best: another plan%s might carry up to %d more.", among, *r.ServedBound-*r.Served)
	case overview.Gap != nil:
		amount := say.Distance(*overview.Gap)
		if overview.Quickest {
			amount = say.Minutes(*overview.Gap)
		}
		return say.Sprintf("No plan%s carries more people. One might save up to %s (%s) of %s.",
			among, amount, percentUp(say, overview.GapShare), overview.minimised(say))
	case r.Served != nil && r.ServedBound != nil && r.GapMetres != nil && r.Detour != nil:
		return say.Sprintf("No plan%s carries more people. One might save up to %s of driving.",
			among, say.Distance(min(*r.GapMetres, *r.Detour)))
	}
	return say.Sprintf("Not proven best.")
}

// minimised names what a carpool keeps low, once it carries the most people.
func (o *Overview) minimised(say phrase.Printer) string {
	what := say.Sprintf("driving")
	if o.Quickest {
		what = say.Sprintf("time at the wheel")
	}
	if o.PricesCars {
		return say.Sprintf("%s, counting the cost of each car", what)
	}
	return what
}

// percentUp rounds a gap up, so that it never shows as nothing.
func percentUp(say phrase.Printer, share *float64) string {
	if share == nil {
		return say.Percent(nil)
	}
	return say.Percent(new(math.Ceil(*share*1000) / 1000))
}

func (r *Record) shuttlesVerdict(say phrase.Printer) string {
	overview := r.overview()
	switch {
	case r.Reason != "":
		return say.Sprintf("Nobody rides: %s.", r.Reason)
	case r.Status != lp.Optimal && overview.KeepsRoutes:
		return say.Sprintf("The earlier routes are kept.") + " " + r.shuttlesGap(say)
	case r.Status != lp.Optimal:
		return r.shuttlesGap(say)
	case overview.Unpriced:
		return say.Sprintf("%s: no plan carries more people, or as many with less driving.", r.proven(say))
	case overview.NoFares:
		return say.Sprintf("%s: no plan carries more people, or as many at a lower cost.", r.proven(say))
	case r.Takings.Goal == commute.Served:
		return say.Sprintf("%s: no plan carries more people, or as many at a higher profit.", r.proven(say))
	}
	return say.Sprintf("%s: no plan makes a higher profit.", r.proven(say))
}

// shuttlesGap says how much better than some shuttle routes others might be.
func (r *Record) shuttlesGap(say phrase.Printer) string {
	if r.Bound == nil || r.Objective == nil {
		if r.Served == nil || r.ServedBound == nil || *r.ServedBound == *r.Served {
			return say.Sprintf("Not proven best.")
		}
		return say.Sprintf("Not proven best: another plan%s might carry up to %d more.", "", *r.ServedBound-*r.Served)
	}
	gap := math.Abs(*r.Bound - *r.Objective)
	switch overview := r.overview(); {
	case overview.Unpriced:
		return say.Sprintf("No plan%s carries more people. One might save up to %s (%s) of %s.",
			"", say.Distance(1000*gap), percentUp(say, r.Gap), say.Sprintf("driving"))
	case overview.NoFares:
		return say.Sprintf("No plan carries more people. One might cost up to %s (%s) less.",
			say.Money(gap), percentUp(say, r.Gap))
	case r.Takings.Goal == commute.Served:
		return say.Sprintf("No plan carries more people. One might make up to %s more.", say.Money(gap))
	}
	return say.Sprintf("Not proven best: another plan might make up to %s more.", say.Money(gap))
}

func (s *SharedStops) verdict(say phrase.Printer) string {
	switch {
	case s.Given:
		return say.Sprintf("That holds with everyone at the nearest of the given stops.")
	case s.Kept > 0:
		return say.Sprintf("That holds for these %d stop(s), of which %d are kept from the earlier plan.", s.Count, s.Kept)
	case s.Fewest && s.LeastWalking:
		return say.Sprintf("That holds for these %d stop(s), which are the fewest, with the least walking.", s.Count)
	case s.Fewest:
		return say.Sprintf("That holds for these %d stop(s), which are the fewest; others might need less walking.",
			s.Count)
	}
	return say.Sprintf("That holds for these %d stop(s); fewer might do.", s.Count)
}
