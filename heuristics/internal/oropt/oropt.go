// Package oropt shortens a tour, with no regard to passengers, by Or-opt moves and
// chains of 2-opt moves in the manner of Lin and Kernighan.
package oropt

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
)

const (
	neighbours = 10
	// longestKick is the most cities in each of the three segments that a kick reorders.
	longestKick = 30
)

// Shorten returns a path that is no longer than path, and a local optimum. It then tries
// so many kicks, each followed by a descent. An arc's length is its least share.
func Shorten(ctx context.Context, t *pruning.Pruned, path []int, kicks int, random *rand.Rand) []int {
	if t.Cities < 3 {
		return path
	}
	r := newRing(t, path[:t.Cities])
	r.wake(r.order...)
	r.descend(ctx)
	best := slices.Clone(r.order)
	for kick := 0; kick < kicks && t.Cities > 4 && ctx.Err() == nil; kick++ {
		if loss := r.kick(random); r.descend(ctx) >= loss {
			copy(best, r.order)
		} else {
			r.restore(best)
		}
	}
	r.restore(best)
	return slices.Concat(best[r.at[0]:], best[:r.at[0]], []int{t.Cities})
}

// Nearest lists for each city up to count others, the nearest first.
func Nearest(cities, count int, distance func(from, to int) float64) [][]int {
	lists := make([][]int, cities)
	for from := range lists {
		var list []int
		for to := range cities {
			at, d := len(list), distance(from, to)
			for at > 0 && d < distance(from, list[at-1]) {
				at--
			}
			if to != from && at < count {
				list = slices.Insert(list[:min(len(list), count-1)], at, to)
			}
		}
		lists[from] = list
	}
	return lists
}

// descend applies moves around the cities that are awake until none helps, and returns their gain.
func (r *ring) descend(ctx context.Context) (gain float64) {
	for next := 0; next < len(r.queue); next++ { //nolint:intrange // moves add to the queue
		city := r.queue[next]
		if r.awake[city] = false; next%256 == 255 && ctx.Err() != nil {
			break
		}
		gained := r.exchange(city)
		if gained == 0 && r.Symmetric {
			if gained = r.chain(city, r.next(city)); gained == 0 {
				gained = r.chain(city, r.previous(city))
			}
		}
		gain += gained
	}
	r.queue = r.queue[:0]
	return gain
}

// kick turns three segments B C D into D C B, which no single move undoes, and returns the loss.
func (r *ring) kick(random *rand.Rand) (loss float64) {
	cuts, longest := [4]int{random.IntN(r.Cities)}, min(longestKick, (r.Cities-1)/3)
	for k := 1; k < len(cuts); k++ {
		cuts[k] = cuts[k-1] + 1 + random.IntN(longest)
	}
	var before, after [4]int
	for k, cut := range cuts {
		before[k] = r.order[cut%r.Cities]
		after[k] = r.next(before[k])
	}
	for k := range cuts {
		loss += r.Least(before[k], after[(k+2)%4]) - r.Least(before[k], after[k])
		if r.wake(before[k], after[k]); k > 0 {
			r.reverse(cuts[k-1]+1, cuts[k]-cuts[k-1])
		}
	}
	r.reverse(cuts[0]+1, cuts[3]-cuts[0])
	return loss
}
