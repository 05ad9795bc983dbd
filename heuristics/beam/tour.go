// Package beam holds Carona's own heuristics for a tour and a social path. Both
// follow the exact method's search, but keep only the most promising partial solutions.
package beam

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/heuristics/internal/loading"
	"github.com/carona/carona/heuristics/internal/oropt"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/parallel"
)

// TourOptions controls Tour.
type TourOptions struct {
	Seed uint64
	// Start is a solution to improve on, or nil.
	Start *tour.Solution
	// Threads is how many cores to use; 0 means all. It does not change the solution.
	Threads int
	// Brief keeps the beam narrow, as suits a start for an exact method.
	Brief bool
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

const (
	kicksPerCity = 30
	// widest is the width of the last beam, unless that would take more than fullWork.
	widest = 4096
	// fullWork is a limit on the width times the cube of the cities, which a beam's time is about proportional to.
	fullWork = 600_000_000
	// tooNarrow is the width under which annealing is worth running too.
	tooNarrow = 16
	// brevity is how many times narrower a brief beam is.
	brevity = 16
	// batch is how many nodes are expanded under one limit, and so can be at once.
	batch = 32
)

// Tour finds a short tour by iterated local search and loads it, then runs ever wider
// beams or, where those would be too slow, anneals.
// If ctx ends, it returns the best solution so far. The only error is a start that fails [tour.Check].
func Tour(ctx context.Context, p *pruning.Pruned, opts TourOptions) (*tour.Solution, error) {
	trip := p
	start, err := trip.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	s := tourSearch{trip: trip, opts: opts, best: start}
	s.loadShortTour(ctx)
	most := min(widest, fullWork/(trip.Cities*trip.Cities*trip.Cities))
	if opts.Brief {
		most = min(most, widest/brevity)
	}
	if !trip.FitsTree() {
		most = 0
	}
	for width := 1; width <= most && trip.Takeable() > 0; width *= 4 {
		if !s.sweep(ctx, width) {
			break
		}
	}
	if most < tooNarrow && trip.Takeable() > 0 && ctx.Err() == nil {
		return anneal.SAop(ctx, p, anneal.Options{Seed: opts.Seed, Start: s.best.Solution(), Improved: opts.Improved})
	}
	return s.best.Solution(), nil
}

type tourSearch struct {
	trip *pruning.Pruned
	opts TourOptions
	best pruning.Plan
}

func (s *tourSearch) offer(p pruning.Plan) {
	if p.Cost < s.best.Cost {
		if s.best = p.Clone(); s.opts.Improved != nil {
			s.opts.Improved(p.Cost)
		}
	}
}

// loadShortTour tries a short tour in both directions.
func (s *tourSearch) loadShortTour(ctx context.Context) {
	kicks := kicksPerCity * s.trip.Cities
	if s.trip.Takeable() > 0 { // the shortest tour is seldom the best
		kicks = s.trip.Cities
	}
	plan := pruning.Plan{Path: oropt.Shorten(ctx, s.trip, slices.Clone(s.best.Path), kicks, rand.New(rand.NewPCG(s.opts.Seed, 0)))}
	loader := loading.New(s.trip, ctx.Done())
	for range 2 {
		loader.Load(&plan)
		loader.ForceLongest(&plan)
		s.offer(plan)
		slices.Reverse(plan.Path[1:s.trip.Cities])
	}
}

// sweep places one city after another, and keeps so many nodes at each level.
// It reports whether a wider beam might do better.
func (s *tourSearch) sweep(ctx context.Context, width int) (narrow bool) {
	tree := pruning.NewTree(s.trip, s.best.Cost)
	workers := make([]*pruning.Worker, parallel.Threads(s.opts.Threads))
	for w := range workers {
		workers[w] = tree.NewWorker(ctx.Done())
	}
	workers[0].Limit = s.trip.ToBeat(s.best.Cost)
	root := workers[0].Root()
	if root == nil {
		return false
	}
	level := []*pruning.Node{root}
	for len(level) > 0 && level[0].Open() > 0 {
		level = nextLevel(ctx, workers, level, width, s.trip.ToBeat(s.best.Cost))
		narrow = narrow || len(level) == width
	}
	if len(level) > 0 {
		s.offer(workers[0].Plan(level[0]))
	}
	return narrow && ctx.Err() == nil
}

// nextLevel returns the children with the lowest bounds, in order. Once it has enough, the worst of them is the limit.
func nextLevel(ctx context.Context, workers []*pruning.Worker, level []*pruning.Node, width int, limit float64) (next []*pruning.Node) {
	for parents := range slices.Chunk(level, min(batch, max(width/8, 1))) {
		children := make([][]*pruning.Node, len(parents))
		err := parallel.For(ctx, len(workers), len(parents), func(worker, index int) {
			w := workers[worker]
			w.Limit = limit
			w.Trim(parents[index])
			w.Expand(parents[index], func(child *pruning.Node) {
				w.Trim(child)
				children[index] = append(children[index], child.Clone())
			})
		})
		if err != nil {
			return nil
		}
		if next = append(next, slices.Concat(children...)...); len(next) >= width+width/4 {
			next = lowest(next, width)
			limit = next[width-1].Bound
		}
	}
	return lowest(next, width)
}

func lowest(nodes []*pruning.Node, count int) []*pruning.Node {
	slices.SortStableFunc(nodes, func(a, b *pruning.Node) int { return cmp.Compare(a.Bound, b.Bound) })
	return slices.Delete(nodes, min(count, len(nodes)), len(nodes))
}
