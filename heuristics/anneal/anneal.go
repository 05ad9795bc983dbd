// Package anneal holds the two annealing methods of Bastos, Goldbarg and Goldbarg for a tour.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/carona/carona/heuristics/internal/annealing"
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

// variant holds the parameters of the paper's Table 1.
type variant struct {
	cooling annealing.Cooling
	// factor is the ratio of each level's temperature to the last one's.
	factor      float64
	localSearch bool
}

// stepsPerLevel is the same for both variants.
const stepsPerLevel = 2000

// SAop is Algorithm 3: each step applies one random operator and loads the tour.
// If ctx ends, it returns the best solution so far. The only errors are an empty p, and a start that
// fails [tour.Check].
func SAop(ctx context.Context, p *pruning.Pruned, opts Options) (*tour.Solution, error) {
	return run(ctx, p, opts, variant{cooling: annealing.Cooling{Hot: 1, Cold: 1e-5}, factor: 0.84})
}

// SABL is Algorithm 4, and otherwise like [SAop]: each step applies one random operator at
// every city and takes the best, and each accepted step is followed by a search on the loading.
func SABL(ctx context.Context, p *pruning.Pruned, opts Options) (*tour.Solution, error) {
	return run(ctx, p, opts, variant{cooling: annealing.Cooling{Hot: 60, Cold: 1e-3}, factor: 0.78, localSearch: true})
}

func run(ctx context.Context, p *pruning.Pruned, opts Options, v variant) (*tour.Solution, error) {
	start, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	c := &chain{
		variant:   v,
		ctx:       ctx,
		cities:    p.Cities(),
		loader:    loading.New(p, ctx.Done()),
		random:    rand.New(rand.NewPCG(opts.Seed, 0)),
		nearest:   oropt.Nearest(p.Cities(), 1, p.Cost),
		improved:  opts.Improved,
		best:      start,
		current:   start.Clone(),
		neighbour: start.Clone(),
		trial:     start.Clone(),
	}
	if opts.Start == nil {
		c.construct(p)
	}
	c.afterAcceptance()
	levels := math.Log(v.cooling.Cold/v.cooling.Hot) / math.Log(v.factor)
	for level := 0.0; level <= levels; level++ {
		annealing.Hold(ctx, c, stepsPerLevel, level/levels)
	}
	return c.best.Solution(), nil
}

type chain struct {
	variant
	ctx      context.Context
	cities   int
	loader   *loading.Loader
	random   *rand.Rand
	nearest  [][]int
	improved func(float64)

	best, current, neighbour, trial pruning.Plan
}

// construct starts from a random tour, shortened and then loaded.
func (c *chain) construct(p *pruning.Pruned) {
	cities := c.current.Path[1:c.cities]
	c.random.Shuffle(len(cities), func(i, j int) { cities[i], cities[j] = cities[j], cities[i] })
	costs := oropt.NewCosts(c.cities, p.Symmetric(), p.LeastShare)
	c.current.Path = oropt.Shorten(c.ctx, costs, c.current.Path, 0, c.random)
	c.loader.Load(&c.current)
}

// Step makes chain an [annealing.Chain].
func (c *chain) Step(progress float64) bool {
	if c.cities < 3 {
		return false
	}
	c.propose()
	gain := c.current.Cost - c.neighbour.Cost
	if annealing.Accept(c.random, gain, c.cooling.Temperature(progress)) {
		c.current, c.neighbour = c.neighbour, c.current
		c.afterAcceptance()
	}
	return true
}

// propose sets the neighbour. Its cost is infinite if the operator never changed the tour.
func (c *chain) propose() {
	operate := operators[c.random.IntN(len(operators))]
	first, last := 1, c.cities-1
	if !c.localSearch {
		first += c.random.IntN(last)
		last = first
	}
	c.neighbour.Cost = math.Inf(1)
	for at := first; at <= last; at++ {
		if at%64 == 0 && c.ctx.Err() != nil {
			return
		}
		copy(c.trial.Path, c.current.Path)
		if !operate(c, c.trial.Path, at) {
			continue
		}
		c.loader.Load(&c.trial)
		if c.trial.Cost < c.neighbour.Cost {
			c.neighbour, c.trial = c.trial, c.neighbour
		}
	}
}

func (c *chain) afterAcceptance() {
	if c.localSearch {
		c.loader.ForceLongest(&c.current)
	}
	if c.current.Cost >= c.best.Cost {
		return
	}
	c.best = c.current.Clone()
	if c.improved != nil {
		c.improved(c.best.Cost)
	}
}
