// Package genetic holds the random-key genetic algorithm of Bruno Soares Santos, "Heurísticas e
// metaheurísticas aplicadas ao problema de transporte compartilhado com atendimento suficientemente próximo".
package genetic

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

const (
	// size is the number of members of the population. The thesis does not give it.
	size = 100
	// survivors is how many members are left after a cull.
	survivors = size * 8 / 10
	// patience is the number of generations without improvement that ends the search.
	patience = 20
	// fewestTickets is the weight of the lowest rank in rank selection. Each rank above weighs one more.
	fewestTickets = 5
	mutationRate  = 0.1
)

// Options controls Ridematch.
type Options struct {
	Seed uint64
	// Start, if not nil, is returned unless a better solution is found.
	Start *ridematch.Solution
	// PointSearch ends the run with the point search on the best solution.
	PointSearch bool
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Ridematch is the thesis's Algorithm 5. It ends by offering the unserved to every car once more. If
// ctx ends, it returns the best solution so far. The only error is a start that fails [ridematch.Check].
func Ridematch(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	start, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	g := population{
		best:   moves.Incumbent{Pruned: p, Plan: p.EmptyPlan(), Improved: opts.Improved},
		random: rand.New(rand.NewPCG(opts.Seed, 0)),
		alone:  p.Value(p.EmptyPlan()),
	}
	g.refill(ctx)
	for g.idle < patience && p.Network().NumPassengers() > 0 && ctx.Err() == nil {
		g.idle++
		g.breed(ctx)
		g.cull()
		g.refill(ctx)
	}
	if opts.PointSearch {
		moves.MovePoints(p, g.best.Plan)
	}
	g.best.Update(start)
	moves.Fill(ctx, p, g.best.Plan)
	return p.Solution(g.best.Plan), nil
}

// individual has a key for each passenger. Its fitness is the thesis's objective: prizes less detours.
type individual struct {
	keys    []float64
	fitness int64
}

type population struct {
	// members is in order of fitness, the worst first, between the steps of a generation.
	members []individual
	best    moves.Incumbent
	random  *rand.Rand
	// idle counts the generations since the last improvement.
	idle int
	// alone is the value of everyone driving alone.
	alone int64
}

func (g *population) add(ctx context.Context, keys []float64) {
	p := g.best.Pruned
	order := make([]int32, len(keys))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(keys[b], keys[a]) })
	plan := moves.Decode(ctx, p, order)
	g.members = append(g.members, individual{keys, p.Value(plan) - g.alone})
	if g.best.Update(plan) {
		g.idle = 0
	}
}

func (g *population) rank() {
	slices.SortStableFunc(g.members, func(a, b individual) int { return cmp.Compare(a.fitness, b.fitness) })
}

// selectRank is rank selection: it draws one of so many ranks, and a higher one is likelier.
func (g *population) selectRank(ranks int) int {
	ticket := g.random.IntN(ranks*fewestTickets + ranks*(ranks-1)/2)
	for rank := 0; ; rank++ {
		ticket -= fewestTickets + rank
		if ticket < 0 {
			return rank
		}
	}
}

func (g *population) refill(ctx context.Context) {
	for len(g.members) < size && ctx.Err() == nil {
		keys := make([]float64, g.best.Pruned.Network().NumPassengers())
		for i := range keys {
			keys[i] = g.random.Float64()
		}
		g.add(ctx, keys)
	}
	g.rank()
}

func (g *population) breed(ctx context.Context) {
	for len(g.members) < 2*size && ctx.Err() == nil {
		keys := g.cross(g.members[g.selectRank(size)], g.members[g.selectRank(size)])
		if g.random.Float64() < mutationRate {
			keys[g.random.IntN(len(keys))] = g.random.Float64()
		}
		g.add(ctx, keys)
	}
	g.rank()
}

// The crossovers, which are equally likely.
const (
	onePoint = iota
	weightedMean
	plainMean
	crossovers
)

// cross cuts at one point, or takes the mean weighted by fitness, or the plain mean.
func (g *population) cross(a, b individual) []float64 {
	keys, share := slices.Clone(a.keys), 0.5
	crossover := g.random.IntN(crossovers)
	switch {
	case crossover == onePoint:
		cut := g.random.IntN(len(keys)) + 1
		copy(keys[cut:], b.keys[cut:])
		return keys
	case crossover == plainMean:
	case crossover == weightedMean && a.fitness+b.fitness > 0:
		share = float64(b.fitness) / float64(a.fitness+b.fitness)
	}
	for i := range keys {
		keys[i] += share * (b.keys[i] - keys[i])
	}
	return keys
}

// cull removes members by rank selection with the ranks reversed, and spares the best.
func (g *population) cull() {
	for len(g.members) > survivors {
		others := len(g.members) - 1
		culled := others - 1 - g.selectRank(others)
		g.members = slices.Delete(g.members, culled, culled+1)
	}
}
