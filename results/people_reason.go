package results

import (
	"math"

	"github.com/carona/carona/results/internal/phrase"
)

// Cause is the rule that keeps someone from riding.
type Cause string

// The causes. Where one has figures, its comment says what the Needed and the Limit of a [Reason] are.
const (
	// CauseNear is for one who lives within their walk of the destination. Needed is that walk, in metres.
	CauseNear Cause = "near"
	// CauseMistake is a mistake in their row, which is the reason's Detail.
	CauseMistake Cause = "mistake"
	// CauseWalk is that no place to board is within their walk: the metres to the road, and those that they walk.
	CauseWalk Cause = "walk"
	// CauseNoFootway is that they can't walk to any such place, however far they go.
	CauseNoFootway Cause = "no_footway"
	// CauseNoStop is that none of the given stops is within their walk, which is Limit.
	CauseNoStop Cause = "no_stop"
	CauseNoRoad Cause = "no_road"
	// CauseNoVehicle is that no car or shuttle has a seat.
	CauseNoVehicle Cause = "no_vehicle"
	// CauseSeats is that no vehicle that could take them has the seats, which are Needed.
	CauseSeats   Cause = "seats"
	CauseTimes   Cause = "times"
	CauseCompany Cause = "company"
	// CauseDetour is that every driver's detour would be too long. Needed, if not 0, is the metres that one lacks.
	CauseDetour Cause = "detour"
	// CauseRideMetres and CauseRideSeconds are a limit on their ride: the direct ride, and the limit.
	CauseRideMetres  Cause = "ride_metres"
	CauseRideSeconds Cause = "ride_seconds"
	CauseMargin      Cause = "margin"
	// CauseTradeOff is that a driver could take them, and CauseFleet and CauseUnprofitable that a shuttle could.
	CauseTradeOff     Cause = "trade_off"
	CauseFleet        Cause = "fleet"
	CauseUnprofitable Cause = "unprofitable"
	// CauseNotTried is that time ran out first.
	CauseNotTried Cause = "not_tried"
)

// Reason is why someone does not ride.
type Reason struct {
	Cause  Cause   `json:"cause"`
	Needed float64 `json:"needed,omitempty"`
	Limit  float64 `json:"limit,omitempty"`
	Detail string  `json:"detail,omitempty"`
	// Homeward is set if it is only a shuttle home that they lack.
	Homeward bool `json:"homeward,omitempty"`
}

// In writes the reason in a language.
func (r Reason) In(language Language) string {
	say := phrase.In(language)
	if r.Homeward {
		return say.Sprintf("has no ride home: %s", r.text(say))
	}
	return r.text(say)
}

func (r Reason) text(say phrase.Printer) string {
	switch r.Cause {
	case CauseNear:
		return say.Sprintf("can walk: the destination is %s from home", say.Distance(r.Needed))
	case CauseMistake:
		return say.Sprintf("their row has a mistake: %s", r.Detail)
	case CauseWalk:
		return say.Sprintf("the nearest road where a car may stop is %s from home, beyond their walk of %s",
			say.Distance(r.Needed), say.Distance(r.Limit))
	case CauseNoFootway:
		return say.Sprintf("no footway leads from their home to a road where a car may stop")
	case CauseNoStop:
		return say.Sprintf("no stop is within their walk of %s", say.Distance(r.Limit))
	case CauseNoRoad:
		return say.Sprintf("no road joins the places where they could board to the destination")
	case CauseNoVehicle:
		return say.Sprintf("no vehicle that could fetch them has a seat")
	case CauseSeats:
		return say.Sprintf("they need %.0f seat(s), and no vehicle that could take them has as many", r.Needed)
	case CauseTimes:
		return say.Sprintf("no vehicle can take them within their times")
	case CauseCompany:
		return say.Sprintf("their group, or whom they do not ride with, rules out every driver")
	case CauseDetour:
		if r.Needed == 0 {
			return say.Sprintf("no driver can reach them within their detour")
		}
		return say.Sprintf("no driver can reach them within their detour; one could with %s more",
			say.Distance(math.Ceil(r.Needed)))
	case CauseRideMetres:
		return say.Sprintf("even their direct ride, of %s, is over their limit of %s",
			say.Distance(r.Needed), say.Distance(r.Limit))
	case CauseRideSeconds:
		return say.Sprintf("even their direct ride, of %s, is over their limit of %s",
			say.Minutes(r.Needed), say.Minutes(r.Limit))
	case CauseMargin:
		return say.Sprintf("no route that carries them can meet the margin")
	case CauseTradeOff:
		return say.Sprintf("a driver could fetch them, but the seats and detours went to others")
	case CauseFleet:
		return say.Sprintf("a shuttle could fetch them, but the fleet has no place left within the limits")
	case CauseUnprofitable:
		return say.Sprintf("no place for them within the fleet, the limits and the margins adds to the profit")
	case CauseNotTried:
		return say.Sprintf("time ran out before a ride was looked for")
	}
	return r.Detail
}

// NoteIn returns the person's note in a language.
func (p Person) NoteIn(language Language) string {
	if p.Reason == nil {
		return p.Note
	}
	return p.Reason.In(language)
}
