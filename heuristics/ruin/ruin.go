// Package ruin holds ruin-and-recreate searches.
package ruin

import (
	"context"
	"sync"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/parallel"
)

const (
	defaultStepsPerPassenger = 400
	// quickSteps take well under a second, so a small instance may as well have them.
	quickSteps = 40_000
	// chains is fixed, so that the result does not depend on the threads.
	chains = 2
)

// heats are the chains' first temperatures, in mean direct routes. The hotter gets out of deeper local optima.
var heats = [chains]float64{0.03, 0.15}

// Options controls Ridematch.
type Options struct {
	Seed uint64
	// Start is where the search begins; nil means empty cars.
	Start *ridematch.Solution
	// Steps is how many times each of two chains ruins and recreates; 0 means 400 per passenger, or more if they are few.
	Steps int
	// Threads is the most to use; 0 means all cores.
	Threads int
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Ridematch repeatedly takes passengers out of a few neighbouring cars and puts
// them and the unserved back, choosing every car's pickup points afresh, and
// accepts the outcome by simulated annealing. A first stage seats as many as it
// can, and a second shortens the routes. If ctx ends, it returns the best
// solution so far. The only error is a start that fails [ridematch.Check].
func Ridematch(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	n := p
	best, err := n.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	moves.Fill(ctx, n, best)
	s := &search{network: n, opts: opts, best: best, mostServed: n.MostServed(), reported: n.Value(best)}
	if s.opts.Steps <= 0 {
		passengers := n.Town().Passengers()
		s.opts.Steps = max(defaultStepsPerPassenger*passengers, min(100*passengers*passengers, quickSteps))
	}
	stageSteps := int64(chains * ((s.opts.Steps + 1) / 2))
	seating, cancel := parallel.ShareTime(ctx, 2)
	defer cancel()
	s.stage(seating, annealing.NewStepClock(stageSteps), 0, newSeatingChain)
	clock := annealing.NewClock(ctx, stageSteps)
	if seating.Err() != nil {
		// The deadline has had a say. The search now lasts until then, so its caller knows that it can't be repeated.
		clock.Hurry()
	}
	s.stage(ctx, clock, 1, newShorteningChain)
	moves.Fill(ctx, n, s.best)
	return n.Solution(s.best), nil
}

type search struct {
	network    *pruning.Pruned
	opts       Options
	best       pruning.Plan
	mostServed int

	reporting sync.Mutex
	reported  int64
}

// stage runs every chain from the best plan for half of the steps, and keeps the best of their plans.
func (s *search) stage(ctx context.Context, clock *annealing.Clock, number int, kind func(*chain) annealing.Chain) {
	var all [chains]*chain
	var running [chains]annealing.Chain
	for k := range all {
		all[k] = newChain(s, uint64(number*chains+k), heats[k])
		if len(all[k].seeds) == 0 {
			return
		}
		running[k] = kind(all[k])
	}
	annealing.Cool(ctx, clock, 1, parallel.Threads(s.opts.Threads), running[:]...)
	for _, c := range all {
		if c.bestValue > s.network.Value(s.best) {
			s.best = c.best
		}
	}
}

func (s *search) report(value int64) {
	s.reporting.Lock()
	defer s.reporting.Unlock()
	if value > s.reported && s.opts.Improved != nil {
		s.reported = value
		s.opts.Improved(s.network.Town().Metres(value))
	}
}
