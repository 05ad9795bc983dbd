package pruning

import "math"

// A path through a set of cities is a tree on them, with an arc in and an arc out,
// in which every city is entered once and left once. Held and Karp drop that last
// condition and put prices on breaking it. This file finds the cheapest such tree.
//
// Its costs are whole numbers, rounded down, so its bounds are exact, and a cost
// and a city share a word, so that Prim's inner loop has no branch.

const (
	cityBits = 12
	cityMask = 1<<cityBits - 1
	// mostWeight and mostPrice keep a priced arc and two cities within a word.
	mostWeight = 1 << 34
	mostPrice  = 1 << 35
)

// price is what a city adds to the arcs that leave it and enter it. Where costs
// are symmetric, the two are the same.
type price struct{ out, in int64 }

// weights holds the least share of each arc as a whole number.
type weights struct {
	// scale is a power of two, so that it rounds nothing.
	scale      float64
	out, in    []int64 // by rows and by columns
	stride     int
	undirected bool
}

// newWeights may lower an arc to ceiling, so that one huge cost does not blur the others.
func newWeights(t *Pruned, ceiling float64) *weights {
	largest := 0.0
	for _, cost := range t.cost {
		largest = max(largest, cost)
	}
	_, exponent := math.Frexp(max(min(largest, ceiling), 1e-30))
	w := &weights{scale: math.Ldexp(mostWeight, -exponent), out: make([]int64, len(t.least)), stride: t.stride, undirected: t.Symmetric}
	for a, share := range t.least {
		w.out[a] = w.whole(share)
	}
	if w.in = w.out; !t.Symmetric {
		w.in = make([]int64, len(w.out))
		for a, weight := range w.out {
			w.in[a%t.stride*t.stride+a/t.stride] = weight
		}
	}
	return w
}

func (w *weights) whole(share float64) int64 { return int64(min(share*w.scale, mostWeight)) }

// outsider is a city that Prim's tree has not reached, and its cheapest link to it.
type outsider struct {
	link int64 // the weight, then the city at its other end
	city int64
	price
}

// spanner finds trees. Each goroutine needs its own.
type spanner struct {
	*weights
	outside []outsider
	// excess has, by city, how many times more than once the last tree left and entered it.
	excess []price
	// links has the last tree, in the order that Prim's algorithm grew it.
	links []outsider
}

// span returns the weight of the cheapest tree on some cities, prices included.
func (s *spanner) span(cities []int16, prices []price) (total int64) {
	outside := s.outside[:0]
	for _, city := range cities {
		outside = append(outside, outsider{math.MaxInt64 >> (cityBits + 1), int64(city), prices[city]})
		s.excess[city] = price{-1, -1}
	}
	s.outside, s.links = outside, s.links[:0]
	for next := 0; len(outside) > 1; {
		joined := outside[next]
		outside[next] = outside[len(outside)-1]
		if outside = outside[:len(outside)-1]; s.undirected {
			next = s.relaxEdges(joined, outside)
		} else {
			next = s.relaxArcs(joined, outside)
		}
		from, to, weight := outside[next].link&cityMask, outside[next].city, outside[next].link>>cityBits
		if !s.undirected && weight != s.out[int(from)*s.stride+int(to)]+prices[from].out+prices[to].in {
			from, to = to, from
		}
		s.excess[from].out++
		s.excess[to].in++
		total, s.links = total+weight, append(s.links, outside[next])
	}
	return total
}

// relaxEdges offers each outsider a link to the city just joined, and returns the nearest.
func (s *spanner) relaxEdges(joined outsider, outside []outsider) int {
	row, nearest := s.out[int(joined.city)*s.stride:][:s.stride], int64(math.MaxInt64)
	base := joined.out<<cityBits | joined.city
	for k := range outside {
		o := &outside[k]
		o.link = min(o.link, (row[o.city]+o.in)<<cityBits+base)
		nearest = min(nearest, o.link<<cityBits|int64(k))
	}
	return int(nearest & cityMask)
}

// relaxArcs is like relaxEdges, and takes the cheaper direction of each link.
func (s *spanner) relaxArcs(joined outsider, outside []outsider) int {
	row, column := s.out[int(joined.city)*s.stride:][:s.stride], s.in[int(joined.city)*s.stride:][:s.stride]
	nearest := int64(math.MaxInt64)
	for k := range outside {
		o := &outside[k]
		o.link = min(o.link, min(row[o.city]+joined.out+o.in, column[o.city]+o.out+joined.in)<<cityBits|joined.city)
		nearest = min(nearest, o.link<<cityBits|int64(k))
	}
	return int(nearest & cityMask)
}
