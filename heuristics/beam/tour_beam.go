package beam

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/tourtree"
)

// batchSize is how many nodes are expanded under one cutoff, and so can be expanded at once.
const batchSize = 32

// beamSearch places one city after another, and keeps so many nodes at each level.
// It reports whether a wider beam might do better.
func (s *tourSearch) beamSearch(ctx context.Context, width int) bool {
	tree := tourtree.New(s.pruned, s.incumbent.Cost)
	workers := make([]*tourtree.Worker, parallel.Threads(s.opts.Threads))
	for w := range workers {
		workers[w] = tree.NewWorker(ctx.Done())
	}
	cutoff := tolerance.Step(s.pruned.ObjectiveStep()).Cutoff(s.incumbent.Cost)
	workers[0].Cutoff = cutoff
	root := workers[0].Root()
	if root == nil {
		return false
	}
	wasFull := false
	level := []*tourtree.Node{root}
	for len(level) > 0 && level[0].Open() > 0 {
		level = nextLevel(ctx, workers, level, width, cutoff)
		wasFull = wasFull || len(level) == width
	}
	if len(level) > 0 {
		s.updateIncumbent(pruning.Plan(workers[0].Leaf(level[0])))
	}
	return wasFull && ctx.Err() == nil
}

// nextLevel returns the children with the lowest bounds, in order.
// Once it has enough of them, the bound of the worst becomes the cutoff.
func nextLevel(
	ctx context.Context, workers []*tourtree.Worker, level []*tourtree.Node, width int, cutoff float64,
) (next []*tourtree.Node) {
	for parents := range slices.Chunk(level, min(batchSize, max(width/8, 1))) {
		children := make([][]*tourtree.Node, len(parents))
		err := parallel.For(ctx, len(workers), len(parents), func(worker, index int) {
			w := workers[worker]
			w.Cutoff = cutoff
			w.Truncate(parents[index])
			w.Expand(parents[index], func(child *tourtree.Node) {
				w.Truncate(child)
				children[index] = append(children[index], child.Clone())
			})
		})
		if err != nil {
			return nil
		}
		next = append(next, slices.Concat(children...)...)
		if len(next) >= width+width/4 {
			next = lowestBounds(next, width)
			cutoff = next[width-1].Bound
		}
	}
	return lowestBounds(next, width)
}

func lowestBounds(nodes []*tourtree.Node, count int) []*tourtree.Node {
	slices.SortStableFunc(nodes, func(a, b *tourtree.Node) int { return cmp.Compare(a.Bound, b.Bound) })
	return slices.Delete(nodes, min(count, len(nodes)), len(nodes))
}
