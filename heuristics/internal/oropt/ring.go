package oropt

import (
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
)

// ring is a tour with no first city.
type ring struct {
	*pruning.Pruned
	order, at []int
	near      [][]int
	// queue holds the cities that are awake: those near which a move may help.
	queue []int
	awake []bool
	flips [][4]int
}

func newRing(t *pruning.Pruned, order []int) *ring {
	r := &ring{Pruned: t, order: slices.Clone(order), at: make([]int, t.Cities), awake: make([]bool, t.Cities)}
	r.near = Nearest(t.Cities, neighbours, t.Least)
	r.restore(order)
	return r
}

func (r *ring) restore(order []int) {
	copy(r.order, order)
	for at, city := range order {
		r.at[city] = at
	}
}

func (r *ring) wake(cities ...int) {
	for _, city := range cities {
		if !r.awake[city] {
			r.awake[city], r.queue = true, append(r.queue, city)
		}
	}
}

// wrap brings a place that is less than one turn too far back into the ring.
func (r *ring) wrap(at int) int {
	if at >= r.Cities {
		return at - r.Cities
	}
	return at
}

func (r *ring) next(city int) int { return r.order[r.wrap(r.at[city]+1)] }

func (r *ring) previous(city int) int { return r.order[r.wrap(r.at[city]+r.Cities-1)] }

// steps counts the arcs from one city on to another.
func (r *ring) steps(from, to int) int { return r.wrap(r.at[to] - r.at[from] + r.Cities) }

// reverse turns round so many cities from a place.
func (r *ring) reverse(first, count int) {
	first %= r.Cities
	for low, high := first, first+count-1; low < high; low, high = low+1, high-1 {
		i, j := r.wrap(low), r.wrap(high)
		r.order[i], r.order[j] = r.order[j], r.order[i]
		r.at[r.order[i]], r.at[r.order[j]] = i, j
	}
}

// flip replaces the edges a-b and c-d, which run the same way round, by a-c and b-d.
func (r *ring) flip(a, b, c, d int) {
	if r.next(a) != b {
		b, c, d = c, b, a
	}
	if count := r.steps(b, c) + 1; 2*count <= r.Cities {
		r.reverse(r.at[b], count)
	} else {
		r.reverse(r.at[d], r.Cities-count)
	}
}
