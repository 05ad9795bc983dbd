// Package backtrack is the exact method of Bastos, Goldbarg and Goldbarg: every
// tour that passes a simple bound, with every choice of who boards.
package backtrack

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/lp"
)

// Each city more multiplies the time by about ten, and each passenger by up to two.
const (
	mostCities     = 14
	mostPassengers = 30
)

// Vet refuses more than 14 cities or 30 passengers, with an error that wraps [formulation.ErrTooLarge].
func Vet(p *pruning.Pruned) error {
	if t := p; t.Cities > mostCities || len(t.Riders) > mostPassengers {
		return fmt.Errorf("%w: backtrack takes up to %d cities and %d passengers, not %d and %d",
			formulation.ErrTooLarge, mostCities, mostPassengers, t.Cities, len(t.Riders))
	}
	return nil
}

// Tour solves an instance from start, which may be nil. It has no bound until it
// ends, and of opts it uses only Progress. It refuses what [Vet] does.
func Tour(ctx context.Context, p *pruning.Pruned, start *tour.Solution, opts formulation.Options) (*tour.Solution, formulation.Outcome, error) {
	trip := p
	if err := Vet(p); err != nil {
		return nil, formulation.Outcome{}, err
	}
	best, err := trip.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	s := search{
		Pruned: trip, ctx: ctx, progress: opts.Progress, best: best, path: slices.Clone(best.Path),
		position: make([]int, trip.Cities+1), aboard: make([]int, trip.Cities), paid: make([]float64, trip.Cities+1),
	}
	s.permute(1, 0)
	outcome := formulation.Outcome{Bound: s.best.Cost, LPBound: math.NaN(), StartTaken: start != nil, Nodes: s.nodes}
	if s.stopped {
		outcome.Bound, outcome.Limit = -lp.Inf, lp.Stopped(ctx)
	}
	return s.best.Solution(), outcome, nil
}

type search struct {
	*pruning.Pruned
	ctx      context.Context
	progress func(objective, bound float64)
	stopped  bool
	nodes    int64
	best     pruning.Plan

	path, position []int
	riders         []int32
	// aboard counts the riders on each arc, and paid is the driver's share before each city.
	aboard []int
	paid   []float64
}

func (s *search) stop() bool {
	if s.nodes++; s.nodes%4096 == 0 && s.ctx.Err() != nil {
		s.stopped = true
	}
	return s.stopped
}

// permute tries each order of the cities from place at. least is the bound so far:
// the discounted length, shared by a full car. It only grows, so it is tested on the way.
func (s *search) permute(at int, least float64) {
	if at == s.Cities {
		if least+s.Least(s.path[at-1], s.Cities) < s.best.Cost {
			for place, city := range s.path {
				s.position[city] = place
			}
			s.embark(0)
		}
		return
	}
	for k := at; k < s.Cities && !s.stop(); k++ {
		s.path[at], s.path[k] = s.path[k], s.path[at]
		if further := least + s.Least(s.path[at-1], s.path[at]); further < s.best.Cost {
			s.permute(at+1, further)
		}
		s.path[at], s.path[k] = s.path[k], s.path[at]
	}
}

// embark tries the tour with and without each passenger from next on.
func (s *search) embark(next int) {
	if next == len(s.Riders) {
		s.judge()
		return
	}
	first, end := s.position[s.Riders[next].Origin], s.position[s.Riders[next].Destination]
	if first < end && slices.Max(s.aboard[first:end]) < s.Seats {
		s.riders = append(s.riders, int32(next))
		s.seat(first, end, 1)
		s.embark(next + 1)
		s.seat(first, end, -1)
		s.riders = s.riders[:len(s.riders)-1]
	}
	if !s.stop() {
		s.embark(next + 1)
	}
}

func (s *search) seat(first, end, change int) {
	for arc := first; arc < end; arc++ {
		s.aboard[arc] += change
	}
}

// judge tests budgets only now, since a later passenger may bring an earlier one within theirs.
func (s *search) judge() {
	for arc, aboard := range s.aboard {
		s.paid[arc+1] = s.paid[arc] + s.Share(aboard, s.path[arc], s.path[arc+1])
	}
	overBudget := func(rider int32) bool {
		r := s.Riders[rider]
		return s.paid[s.position[r.Destination]]-s.paid[s.position[r.Origin]] > r.Budget
	}
	if cost := s.paid[s.Cities]; cost < s.best.Cost && !slices.ContainsFunc(s.riders, overBudget) {
		if s.best = (pruning.Plan{Path: s.path, Riders: s.riders, Cost: cost}).Clone(); s.progress != nil {
			s.progress(cost, -lp.Inf)
		}
	}
}
