// Package anneal holds the two annealing methods of Bastos, Goldbarg and Goldbarg for a tour.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/carona/carona/heuristics/internal/loading"
	"github.com/carona/carona/heuristics/internal/oropt"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
)

// Options controls a run.
type Options struct {
	Seed uint64
	// Start is where the annealing begins. nil means a random tour, shortened by Or-opt
	// moves and 2-opt chains, which stand in for the paper's Lin-Kernighan.
	Start *tour.Solution
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// stepsPerLevel and the schedules are those of the paper's Table 1.
const stepsPerLevel = 2000

type schedule struct{ hottest, coldest, cooling float64 }

// SAop is Algorithm 3: each step applies one random operator and loads the tour.
// If ctx ends, it returns the best solution so far. The only error is a start that fails [tour.Check].
func SAop(ctx context.Context, p *pruning.Pruned, opts Options) (*tour.Solution, error) {
	return run(ctx, p, opts, schedule{1, 1e-5, 0.84}, false)
}

// SABL is Algorithm 4, and otherwise like [SAop]: each step applies one random operator at
// every city and takes the best, and each accepted step is followed by a search on the loading.
func SABL(ctx context.Context, p *pruning.Pruned, opts Options) (*tour.Solution, error) {
	return run(ctx, p, opts, schedule{60, 1e-3, 0.78}, true)
}

type annealer struct {
	*loading.Loader
	random      *rand.Rand
	nearest     [][]int
	localSearch bool
	improved    func(float64)

	best, current, neighbour, trial pruning.Plan
}

func run(ctx context.Context, t *pruning.Pruned, opts Options, s schedule, localSearch bool) (*tour.Solution, error) {
	start, err := t.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	a := annealer{
		Loader: loading.New(t, ctx.Done()), random: rand.New(rand.NewPCG(opts.Seed, 0)), nearest: oropt.Nearest(t.Cities, 1, t.Cost),
		localSearch: localSearch, improved: opts.Improved, best: start, current: start.Clone(), neighbour: start.Clone(), trial: start.Clone(),
	}
	if opts.Start == nil {
		cities := a.current.Path[1:t.Cities]
		a.random.Shuffle(len(cities), func(i, j int) { cities[i], cities[j] = cities[j], cities[i] })
		a.current.Path = oropt.Shorten(ctx, t, a.current.Path, 0, a.random)
		a.Load(&a.current)
	}
	a.settle()
	for temperature := s.hottest; temperature >= s.coldest && t.Cities > 2; temperature *= s.cooling {
		for step := 0; step < stepsPerLevel && ctx.Err() == nil; step++ {
			a.propose(ctx)
			if rise := a.neighbour.Cost - a.current.Cost; rise < 0 || a.random.Float64() < math.Exp(-rise/temperature) {
				a.current, a.neighbour = a.neighbour, a.current
				a.settle()
			}
		}
	}
	return a.best.Solution(), nil
}

// propose sets the neighbour, to an infinite cost if no operation changed the tour.
func (a *annealer) propose(ctx context.Context) {
	operate, first, last := operators[a.random.IntN(len(operators))], 1, a.Cities-1
	if !a.localSearch {
		first += a.random.IntN(last)
		last = first
	}
	a.neighbour.Cost = math.Inf(1)
	for at := first; at <= last && (at%64 != 0 || ctx.Err() == nil); at++ {
		if copy(a.trial.Path, a.current.Path); operate(a, a.trial.Path, at) {
			if a.Load(&a.trial); a.trial.Cost < a.neighbour.Cost {
				a.neighbour, a.trial = a.trial, a.neighbour
			}
		}
	}
}

// settle follows an accepted step.
func (a *annealer) settle() {
	if a.localSearch {
		a.ForceLongest(&a.current)
	}
	if a.current.Cost < a.best.Cost {
		if a.best = a.current.Clone(); a.improved != nil {
			a.improved(a.best.Cost)
		}
	}
}
