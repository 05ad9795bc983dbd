// Package planner makes a carpool or shuttle plan from a map and a list of people: it places them
// on the streets, solves the instance, and says what each of them is to do.
package planner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// Options controls Plan. Start from [Defaults].
type Options struct {
	// Solving is how the instance is solved. Its Start and Keep are not used.
	Solving warmstart.Options
	// Name is that of the plan and its instance.
	Name        string
	Destination roads.Node

	// The next four are for people whose rows leave them blank.
	Seats      int
	MaxDetour  people.Detour
	WalkMetres float64
	ArriveBy   time.Duration
	// OffMapMetres is the distance from any road past which a home or the destination is a mistake.
	OffMapMetres float64
	// StraightWalks measures walks as the crow flies, as the papers do, and not along the footways.
	StraightWalks bool
	// SkipMistakes leaves out, with the cause, those whose rows can't be planned. Otherwise they are an error.
	SkipMistakes bool

	// Previous, if not nil, is an earlier plan. Its pairings that still work are kept, unless
	// Afresh is set, and the new plan lists what changed.
	Previous *results.Record
	Afresh   bool
}

// Defaults has the papers' 4 seats, routes of up to 1.5 times the shortest and walks of 300 m, for an arrival at 08:00.
func Defaults(destination roads.Node) Options {
	return Options{
		Name: "carpool", Destination: destination, Seats: 4, MaxDetour: people.Detour{Ratio: 1.5}, WalkMetres: 300,
		ArriveBy: 8 * time.Hour, OffMapMetres: 500, Solving: warmstart.Options{Seed: 1},
	}
}

// Plan returns a record that has everyone on the list among its People, and the instance that it solves.
// Its errors are those of [warmstart.Solve], and those of the list, which name each person's row.
func Plan(ctx context.Context, g *roads.Graph, list *people.List, opts Options) (*results.Record, *ridematch.Instance, error) {
	if err := opts.vet(g, list); err != nil {
		return nil, nil, err
	}
	if opts.Solving.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.Solving.TimeLimit)
		defer cancel()
	}
	began, p := time.Now(), &planner{Options: opts, list: list}
	p.enrol()
	if err := p.place(g); err != nil {
		return nil, nil, err
	}
	if err := p.pose(); err != nil {
		return nil, nil, err
	}
	record, err := p.solve(ctx)
	if record == nil {
		return nil, nil, err
	}
	if record.People = p.describe(record.Ridematch()); opts.Previous != nil {
		record.Changes = compare(opts.Previous.People, record.People)
	}
	record.Warnings, record.Seconds = append(p.warnings, record.Warnings...), time.Since(began).Round(time.Millisecond).Seconds()
	return record, p.instance, err
}

func (o *Options) vet(g *roads.Graph, list *people.List) error {
	switch d := o.MaxDetour; {
	case g == nil || !g.HasCoordinates():
		return errors.New("a plan needs a map with coordinates")
	case list == nil || len(list.People) == 0:
		return errors.New("a plan needs a list with someone on it")
	case !o.Destination.Valid():
		return fmt.Errorf("the destination %v, %v is not a latitude and a longitude", o.Destination.Lat, o.Destination.Lon)
	case o.Seats < 0, !(o.WalkMetres >= 0 && o.OffMapMetres >= 0 && d.Ratio >= 0 && d.Metres >= 0 && d.Minutes >= 0), math.IsInf(o.WalkMetres+o.OffMapMetres, 0):
		return errors.New("seats, walks, detours and the distance from the map must be finite, and can't be negative")
	case o.Previous != nil && o.Previous.People == nil:
		return errors.New("the earlier result is not a plan: it lists no people")
	case o.Solving.NoWarmStart:
		return errors.New("a plan always has a warm start")
	}
	return nil
}

type planner struct {
	Options
	list     *people.List
	warnings []string
	// mistakes are those of the list that have been found so far.
	mistakes []error
	// undated is set for an instance that has no list, and so no times of day.
	undated bool
	placement
	members []member
	// drivers and passengers are the members who are in the instance, in its order.
	drivers, passengers []*member
	instance            *ridematch.Instance
	// keptRoutes carry only the pairings that are kept. It is nil for a fresh plan.
	keptRoutes []ridematch.Route
}

// own returns a person's own setting, or else the usual one.
func own[T any](setting *T, usual T) T {
	if setting == nil {
		return usual
	}
	return *setting
}
