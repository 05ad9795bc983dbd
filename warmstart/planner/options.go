package planner

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// Options controls a plan. Start from [Defaults].
type Options struct {
	// Solving is how the instance is solved. Its Start and Keep are not used.
	Solving warmstart.Options
	// Name is that of the plan and its instance.
	Name        string
	Destination roads.Node
	// DestinationName is for the pages, which otherwise name its street.
	DestinationName string

	// The next five are for people whose rows leave them blank. Seats and MaxDetour are for a carpool's drivers.
	Seats      int
	MaxDetour  people.Detour
	WalkMetres float64
	ArriveBy   time.Duration
	LeaveAt    time.Duration

	// Return plans the trip home too. People then leave at most Late after their time.
	Return bool
	Late   time.Duration

	// The next four are for a carpool. Early is how long before their time people may arrive, and Stop is how long
	// each pickup takes.
	Early, Stop time.Duration
	// Quickest takes the quickest way between stops, and minimises time at the wheel in place of distance.
	Quickest bool
	// CarCost is the driving that is worth leaving one car at home: in metres or, if Quickest, in seconds.
	CarCost float64

	// OffMapMetres is the distance from any road past which a home or the destination is a mistake.
	OffMapMetres float64
	// StraightWalks measures walks as the crow flies, and not along the footways.
	StraightWalks bool
	// SkipMistakes leaves out, with the cause, those whose rows can't be planned. Otherwise they are an error.
	SkipMistakes bool

	// Previous, if not nil, is an earlier plan. Its pairings that still work are kept, unless
	// Afresh is set, and the new plan lists what changed.
	Previous *results.Record
	Afresh   bool
}

// Defaults has 4 seats, routes of up to 1.5 times the shortest, and walks of 300 m, as Balardino and Santos do.
// People arrive from 07:35 to 08:00, a pickup takes a minute, and any trip home leaves from 17:00 to 17:30.
func Defaults(destination roads.Node) Options {
	return Options{
		Name: "carpool", Destination: destination, Solving: warmstart.Options{Seed: 1},
		Seats: 4, MaxDetour: people.Detour{Ratio: 1.5}, WalkMetres: 300, OffMapMetres: 500,
		ArriveBy: 8 * time.Hour, Early: 25 * time.Minute, Stop: time.Minute,
		LeaveAt: 17 * time.Hour, Late: 30 * time.Minute,
	}
}

func (o *Options) vet(g *roads.Graph, list *people.List) error {
	d := o.MaxDetour
	switch {
	case g == nil || !g.HasCoordinates():
		return errors.New("a plan needs a map with coordinates")
	case list == nil || len(list.People)+len(list.Skipped) == 0:
		return errors.New("a plan needs a list with someone on it")
	case !o.Destination.Valid():
		return fmt.Errorf("the destination %v, %v is not a latitude and a longitude",
			o.Destination.Lat, o.Destination.Lon)
	case o.Seats < 0 || !areAmounts(o.WalkMetres, o.OffMapMetres) || !(d.Ratio >= 0 && d.Metres >= 0 && d.Minutes >= 0):
		return errors.New("seats, walks, detours and the distance from the map must be finite, and can't be negative")
	case !areAmounts(o.CarCost):
		return fmt.Errorf("the cost of a car must be finite and not negative, and is %v", o.CarCost)
	case min(o.Early, o.Late, o.Stop) < 0:
		return fmt.Errorf("the time by which people may be early (%v) or late (%v), or that of a stop (%v), is negative",
			o.Early, o.Late, o.Stop)
	case o.Previous != nil && o.Previous.People == nil:
		return errors.New("the earlier result is not a plan: it lists no people")
	case o.Solving.NoWarmStart:
		return errors.New("a plan always has a warm start")
	}
	return nil
}

// areAmounts reports whether some numbers are all finite and not negative.
func areAmounts(numbers ...float64) bool {
	for _, x := range numbers {
		if !(x >= 0 && x < math.Inf(1)) {
			return false
		}
	}
	return true
}

// Everyone is the goal of a staff bus: to carry all who can be carried, at the least cost. It has no fares or margins.
const Everyone commute.Goal = "everyone"

// Service is the terms on which shuttles run. Start from [PaperService] or [StaffService].
type Service struct {
	Fleet []commute.Vehicle
	// Garages has, by a vehicle's name, the place that it sets out from and, going home, returns to.
	Garages map[string]roads.Node
	// Unpriced is set if the fleet's costs are 1 for a kilometre for want of real ones, so that none is shown.
	Unpriced  bool
	FarePerKM float64
	// Goal is that of the instance, or [Everyone].
	Goal commute.Goal
	// Limits are for those whose rows give no max_detour.
	commute.Limits
	// MaxRide, if not 0, limits everyone's ride as well.
	MaxRide time.Duration
	// Early is how long before their time people may arrive. Stop is how long each takes to board or, at a shared
	// stop, all of them together.
	Early, Stop time.Duration

	// SharedStops has people walk to the fewest stops that put everyone within their walk. If there are Stops, they
	// walk to the nearest of those instead. With neither, they are fetched from the road nearest their home.
	SharedStops bool
	Stops       []Stop
}

// Stop is a place where shuttles stop.
type Stop struct {
	Name  string
	Place roads.Node
}

// PaperService has the fleet and fare of Lima and Saúde, the limits of [commute.PaperRecipe], and arrivals up to 25
// minutes early.
func PaperService() Service {
	return Service{
		Fleet: commute.PaperFleet(), FarePerKM: 1, Goal: commute.Profit, Limits: commute.PaperRecipe(0).Limits,
		Early: 25 * time.Minute,
	}
}

// StaffService has the same fleet and arrivals, the goal [Everyone], and rides of up to an hour.
func StaffService() Service {
	return Service{Fleet: commute.PaperFleet(), Goal: Everyone, MaxRide: time.Hour, Early: 25 * time.Minute}
}

func (s *Service) vet() error {
	goals := []commute.Goal{"", commute.Profit, commute.Served, commute.Cost, Everyone}
	switch {
	case len(s.Fleet) == 0:
		return errors.New("the service has no vehicles")
	case !slices.Contains(goals, s.Goal):
		return fmt.Errorf("the goal is %.40q, not %q, %q or %q", s.Goal, commute.Profit, commute.Served, Everyone)
	case s.Unpriced && s.Goal != Everyone:
		return fmt.Errorf("the fleet has no cost_per_km, which every goal but %q needs", Everyone)
	case s.MaxRide < 0:
		return fmt.Errorf("the longest ride, %v, is negative", s.MaxRide)
	}
	for name, at := range s.Garages {
		known := slices.ContainsFunc(s.Fleet, func(v commute.Vehicle) bool { return v.Name == name })
		if !known || !at.Valid() {
			return fmt.Errorf("the garage of %q needs a vehicle of that name, and a latitude and a longitude", name)
		}
	}
	return nil
}
