package oropt

import "slices"

// cycle is the array representation of a tour. It has no first city.
type cycle struct {
	Costs
	// position is the inverse of order.
	order, position []int
	candidates      [][]int
	// queue holds the active cities, near which a move may help. active is the opposite of Bentley's don't-look bits.
	queue  []int
	active []bool
	// undo holds the arguments of the flips that would take back the chain at hand.
	undo [][4]int
}

func newCycle(costs *Costs, order []int) *cycle {
	t := &cycle{
		Costs:      *costs,
		order:      slices.Clone(order),
		position:   make([]int, costs.cities),
		candidates: Nearest(costs.cities, neighbours, costs.cost),
		active:     make([]bool, costs.cities),
	}
	t.setOrder(order)
	return t
}

func (t *cycle) setOrder(order []int) {
	copy(t.order, order)
	for at, city := range order {
		t.position[city] = at
	}
}

func (t *cycle) activate(cities ...int) {
	for _, city := range cities {
		if !t.active[city] {
			t.active[city] = true
			t.queue = append(t.queue, city)
		}
	}
}

// wrap reduces a position that is less than twice the number of cities.
func (t *cycle) wrap(at int) int {
	if at >= t.cities {
		return at - t.cities
	}
	return at
}

func (t *cycle) next(city int) int { return t.order[t.wrap(t.position[city]+1)] }

func (t *cycle) previous(city int) int { return t.order[t.wrap(t.position[city]+t.cities-1)] }

// arcsBetween counts the arcs from one city on to another.
func (t *cycle) arcsBetween(from, to int) int {
	return t.wrap(t.position[to] - t.position[from] + t.cities)
}

// reverse turns round so many cities from a position.
func (t *cycle) reverse(first, count int) {
	first %= t.cities
	for low, high := first, first+count-1; low < high; low, high = low+1, high-1 {
		i, j := t.wrap(low), t.wrap(high)
		t.order[i], t.order[j] = t.order[j], t.order[i]
		t.position[t.order[i]] = i
		t.position[t.order[j]] = j
	}
}

// flip is a 2-opt move. It replaces the edges a-b and c-d, which run the same way round, by a-c and b-d.
func (t *cycle) flip(a, b, c, d int) {
	if t.next(a) != b {
		b, c, d = c, b, a
	}
	// Reversing either side gives the same cycle, so the shorter one is chosen.
	if count := t.arcsBetween(b, c) + 1; 2*count <= t.cities {
		t.reverse(t.position[b], count)
	} else {
		t.reverse(t.position[d], t.cities-count)
	}
}
