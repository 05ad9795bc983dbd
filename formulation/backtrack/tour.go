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

// One more city multiplies the time by about ten, and one more passenger by up to two.
const (
	maxCities     = 14
	maxPassengers = 30
)

// Vet refuses more than 14 cities or 30 passengers, with an error that wraps [formulation.ErrTooLarge].
func Vet(p *pruning.Pruned) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if p.Cities() > maxCities || p.Passengers() > maxPassengers {
		return fmt.Errorf("%w: backtrack takes up to %d cities and %d passengers, not %d and %d",
			formulation.ErrTooLarge, maxCities, maxPassengers, p.Cities(), p.Passengers())
	}
	return nil
}

// Tour solves an instance from start, which may be nil. It has no bound until it
// ends, and of opts it uses only Progress. It refuses what [Vet] does.
func Tour(
	ctx context.Context, p *pruning.Pruned, start *tour.Solution, opts formulation.Options,
) (*tour.Solution, formulation.Outcome, error) {
	if err := Vet(p); err != nil {
		return nil, formulation.Outcome{}, err
	}
	incumbent, err := p.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	s := search{
		Pruned:    p,
		ctx:       ctx,
		progress:  opts.Progress,
		incumbent: incumbent,
		path:      slices.Clone(incumbent.Path),
		position:  make([]int, p.Cities()+1),
		aboard:    make([]int, p.Cities()),
		shares:    make([]float64, p.Cities()),
	}
	s.enumerateTours(1, 0)
	outcome := formulation.Outcome{Bound: s.incumbent.Cost, LPBound: math.NaN(), StartTaken: start != nil, Nodes: s.nodes}
	if s.stopped {
		outcome.Bound = -lp.Inf
		outcome.Limit = lp.Stopped(ctx)
	}
	return s.incumbent.Solution(), outcome, nil
}

type search struct {
	*pruning.Pruned
	ctx       context.Context
	progress  func(objective, bound float64)
	stopped   bool
	nodes     int64
	incumbent pruning.Plan

	// position is the inverse of path.
	path, position []int
	taken          []int32
	// aboard and shares hold the number of passengers on each arc of the path, and what each person pays for it.
	aboard []int
	shares []float64
}

// countNode reports whether the search may go on.
func (s *search) countNode() bool {
	s.nodes++
	if s.nodes%4096 == 0 && s.ctx.Err() != nil {
		s.stopped = true
	}
	return !s.stopped
}

// enumerateTours tries each order of the cities from the index at on. bound is the cost so far if the car were
// always full, which no choice of passengers undercuts. It only grows, so it is tested on the way.
func (s *search) enumerateTours(at int, bound float64) {
	if at == s.Cities() {
		if bound+s.LeastShare(s.path[at-1], s.path[at]) < s.incumbent.Cost {
			for index, city := range s.path {
				s.position[city] = index
			}
			s.enumerateLoadings(0)
		}
		return
	}
	for k := at; k < s.Cities() && s.countNode(); k++ {
		s.path[at], s.path[k] = s.path[k], s.path[at]
		if extended := bound + s.LeastShare(s.path[at-1], s.path[at]); extended < s.incumbent.Cost {
			s.enumerateTours(at+1, extended)
		}
		s.path[at], s.path[k] = s.path[k], s.path[at]
	}
}

// enumerateLoadings tries the tour with and without each passenger from the given one on.
func (s *search) enumerateLoadings(passenger int32) {
	if int(passenger) == s.Passengers() {
		s.evaluate()
		return
	}
	origin, destination, _ := s.Ride(passenger)
	first, end := s.position[origin], s.position[destination]
	if first < end && slices.Max(s.aboard[first:end]) < s.Seats() {
		s.taken = append(s.taken, passenger)
		s.changeLoad(first, end, 1)
		s.enumerateLoadings(passenger + 1)
		s.changeLoad(first, end, -1)
		s.taken = s.taken[:len(s.taken)-1]
	}
	if s.countNode() {
		s.enumerateLoadings(passenger + 1)
	}
}

func (s *search) changeLoad(first, end, change int) {
	for arc := first; arc < end; arc++ {
		s.aboard[arc] += change
	}
}

// evaluate tests the budgets only now, because a later passenger may bring an earlier one within theirs.
func (s *search) evaluate() {
	cost := 0.0
	for arc, aboard := range s.aboard {
		s.shares[arc] = s.Share(aboard, s.path[arc], s.path[arc+1])
		cost += s.shares[arc]
	}
	if cost >= s.incumbent.Cost || slices.ContainsFunc(s.taken, s.isOverBudget) {
		return
	}
	s.incumbent = pruning.Plan{Path: s.path, Passengers: s.taken, Cost: cost}.Clone()
	if s.progress != nil {
		s.progress(cost, -lp.Inf)
	}
}

// isOverBudget adds up the fare itself. A difference of running totals would lose a small fare after a huge arc.
func (s *search) isOverBudget(passenger int32) bool {
	origin, destination, budget := s.Ride(passenger)
	fare := 0.0
	for _, share := range s.shares[s.position[origin]:s.position[destination]] {
		fare += share
	}
	return fare > budget
}
