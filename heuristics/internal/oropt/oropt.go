// Package oropt shortens a tour, with no regard to passengers. Its local search makes Or-opt moves and
// chains of 2-opt moves in the manner of Lin and Kernighan.
//
// Its paths run from city 0 to a copy of it, which is numbered after the last city.
package oropt

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/internal/assignment"
)

const (
	// neighbours is the length of each city's candidate list.
	neighbours = 10
	// longestSegment is the most cities in each of the three segments that a kick reorders.
	longestSegment = 30
)

// Shorten returns a path that is no longer than the given one. It is an iterated local search:
// a descent to a local optimum, and then so many kicks, each followed by another descent.
func Shorten(ctx context.Context, costs *Costs, path []int, kicks int, random *rand.Rand) []int {
	cities := costs.cities
	if cities < 3 {
		return path
	}
	t := newCycle(costs, path[:cities])
	t.activate(t.order...)
	t.descend(ctx)
	best := slices.Clone(t.order)
	for kick := 0; kick < kicks && cities > 4 && ctx.Err() == nil; kick++ {
		increase := t.doubleBridge(random)
		if t.descend(ctx) >= increase {
			copy(best, t.order)
		} else {
			t.setOrder(best)
		}
	}
	first := slices.Index(best, 0)
	return slices.Concat(best[first:], best[:first], []int{cities})
}

// Search is like [Shorten], and stronger where costs are asymmetric. There it also tries Karp's patching of
// a cheapest assignment as the start, and searches on the reduced costs of that assignment. Those change every
// tour's length by the same amount, and make far better candidate lists. Search may overwrite costs.
func Search(ctx context.Context, costs *Costs, path []int, kicks int, random *rand.Rand) []int {
	if costs.symmetric || costs.cities < 3 {
		return Shorten(ctx, costs, path, kicks, random)
	}
	relaxed, err := assignment.Solve(ctx, costs.cities, costs.cost)
	if err != nil {
		return Shorten(ctx, costs, path, 0, random)
	}
	for arc := range costs.cells {
		from, to := arc/costs.cities, arc%costs.cities
		costs.cells[arc] = max(0, costs.cells[arc]-relaxed.Out[from]-relaxed.In[to])
	}
	if patched := patch(costs, relaxed.Successor); costs.length(patched) < costs.length(path[:costs.cities]) {
		path = slices.Concat(patched, []int{costs.cities})
	}
	if costs.length(path[:costs.cities]) == 0 {
		return path // It meets the assignment's bound.
	}
	return Shorten(ctx, costs, path, kicks, random)
}

// descend applies moves around the active cities until none helps, and returns their gain.
func (t *cycle) descend(ctx context.Context) (gain float64) {
	for next := 0; next < len(t.queue); next++ { //nolint:intrange // Moves add to the queue.
		city := t.queue[next]
		t.active[city] = false
		if next%256 == 255 && ctx.Err() != nil {
			break
		}
		gain += t.improveAt(city)
	}
	t.queue = t.queue[:0]
	return gain
}

// improveAt makes the first improving move that it finds at a city, and returns its gain.
func (t *cycle) improveAt(city int) float64 {
	// A 2-opt move reverses a segment, which changes its length unless costs are symmetric.
	if gain := t.swapSegments(city); gain > 0 || !t.symmetric {
		return gain
	}
	if gain := t.chain(city, t.next(city)); gain > 0 {
		return gain
	}
	return t.chain(city, t.previous(city))
}

// doubleBridge turns three segments B C D into D C B, which no single move undoes.
// It returns by how much the tour has grown.
func (t *cycle) doubleBridge(random *rand.Rand) (increase float64) {
	cuts := [4]int{random.IntN(t.cities)}
	longest := min(longestSegment, (t.cities-1)/3)
	for k := 1; k < len(cuts); k++ {
		cuts[k] = cuts[k-1] + 1 + random.IntN(longest)
	}
	var before, after [4]int
	for k, cut := range cuts {
		before[k] = t.order[cut%t.cities]
		after[k] = t.next(before[k])
	}
	for k := range cuts {
		increase += t.cost(before[k], after[(k+2)%4]) - t.cost(before[k], after[k])
		t.activate(before[k], after[k])
	}
	for k := 1; k < len(cuts); k++ {
		t.reverse(cuts[k-1]+1, cuts[k]-cuts[k-1])
	}
	t.reverse(cuts[0]+1, cuts[3]-cuts[0])
	return increase
}
