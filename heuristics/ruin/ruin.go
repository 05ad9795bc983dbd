// Package ruin holds ruin-and-recreate searches.
package ruin

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/carpool"
)

const (
	defaultStepsPerPassenger = 400
	// The temperature falls between these fractions of the mean direct route.
	hot, cold = 0.03, 0.001
)

// Options controls Ridematch.
type Options struct {
	Seed uint64
	// Start is where the search begins; nil means empty cars.
	Start *ridematch.Solution
	// Steps is how many times to ruin and recreate; 0 means 400 per passenger.
	Steps int
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Ridematch repeatedly takes passengers out of a few neighbouring cars and puts
// them and the unserved back, choosing every car's pickup points afresh, and
// accepts the outcome by simulated annealing. If ctx ends, it returns the best
// solution so far. The only error is a start that fails [ridematch.Check].
func Ridematch(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	n := (*carpool.Network)(p)
	best, err := n.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	moves.Fill(ctx, n, best)
	s := newState(n, best, opts.Seed)
	bestValue := n.Value(best)
	steps := opts.Steps
	if steps <= 0 {
		steps = defaultStepsPerPassenger * len(s.seeds)
	}
	for cooling := newSchedule(ctx, steps); len(s.seeds) > 0 && cooling.next(); {
		s.step(s.scale * hot * math.Pow(cold/hot, cooling.done))
		if s.value <= bestValue {
			continue
		}
		bestValue = s.value
		for k := range s.cars {
			if c := &s.cars[k]; c.length != best[k].Length || !slices.EqualFunc(c.order, best[k].Stops, boards) {
				best[k], _ = n.Route(k, c.order)
			}
		}
		if opts.Improved != nil {
			opts.Improved(n.Town().Metres(bestValue))
		}
	}
	moves.Fill(ctx, n, best)
	return n.Solution(best), nil
}

func boards(passenger int32, stop carpool.Stop) bool { return stop.Passenger == passenger }
