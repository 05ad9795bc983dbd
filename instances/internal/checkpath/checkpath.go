// Package checkpath measures legs for the problems' Check functions. It is the textbook form of Dijkstra's
// algorithm, and shares no code with the router, so that a fault there can't pass the check unseen.
package checkpath

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Finder measures the legs of one graph. It serves one goroutine.
type Finder struct {
	out, in [][]link
	// best has the cost of the best path yet to each node, and touched the nodes that have one.
	best     []cost
	touched  []int
	quickest bool
}

// cost is compared by first, and then by second. They are whole millimetres and seconds
// for shortest paths, and whole nanoseconds and millimetres for quickest paths.
type cost struct{ first, second float64 }

func (c cost) less(other cost) bool {
	return cmp.Or(cmp.Compare(c.first, other.first), cmp.Compare(c.second, other.second)) < 0
}

var unreached = cost{math.Inf(1), math.Inf(1)}

// link is a node, and the cost of an arc or a path that leads there.
type link struct {
	node int
	cost
}

// New returns a finder of the shortest paths in g and, of those that tie, the quickest. With quickest,
// the two measures change places. An arc with no time of its own is driven at the given speed.
func New(g *roads.Graph, kmh float64, quickest bool) *Finder {
	f := &Finder{
		out:      make([][]link, g.NumNodes()),
		in:       make([][]link, g.NumNodes()),
		best:     slices.Repeat([]cost{unreached}, g.NumNodes()),
		quickest: quickest,
	}
	for i := range g.NumArcs() {
		a := g.Arc(i)
		if !a.HasSeconds {
			a.Seconds = a.Metres * 3.6 / kmh
		}
		c := cost{math.Round(1000 * a.Metres), a.Seconds}
		if quickest {
			c = cost{math.Round(1e9 * a.Seconds), c.first}
		}
		f.out[a.From] = append(f.out[a.From], link{a.To, c})
		f.in[a.To] = append(f.in[a.To], link{a.From, c})
	}
	return f
}

// Between returns the leg from one node to another, which is infinite if there is no path.
func (f *Finder) Between(from, to int) roads.Leg {
	f.search(f.out, from, to)
	return f.leg(to)
}

// AllTo returns the leg from each node to the given one.
func (f *Finder) AllTo(end int) []roads.Leg {
	f.search(f.in, end, -1)
	legs := make([]roads.Leg, len(f.best))
	for node := range legs {
		legs[node] = f.leg(node)
	}
	return legs
}

func (f *Finder) leg(node int) roads.Leg {
	c := f.best[node]
	if f.quickest {
		return roads.Leg{Metres: c.second / 1000, Seconds: c.first / 1e9}
	}
	return roads.Leg{Metres: c.first / 1000, Seconds: c.second}
}

func (f *Finder) search(links [][]link, source, target int) {
	for _, node := range f.touched {
		f.best[node] = unreached
	}
	f.touched = append(f.touched[:0], source)
	f.best[source] = cost{}
	open := &queue{{node: source}}
	for open.Len() > 0 {
		at := open.pop()
		if at.node == target {
			return
		}
		if at.cost != f.best[at.node] {
			continue
		}
		for _, l := range links[at.node] {
			next := cost{at.first + l.first, at.second + l.second}
			if next.less(f.best[l.node]) {
				f.best[l.node] = next
				f.touched = append(f.touched, l.node)
				open.push(link{l.node, next})
			}
		}
	}
}

// queue is a heap of paths. Its push and pop avoid the allocation that heap.Push and heap.Pop would make.
type queue []link

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].less((*q)[j].cost) }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }

// Push does nothing, as push has already appended the element.
func (q *queue) Push(any) {}

// Pop drops the last element, which pop has already read.
func (q *queue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}

func (q *queue) push(l link) {
	*q = append(*q, l)
	heap.Push(q, nil)
}

func (q *queue) pop() link {
	least := (*q)[0]
	heap.Pop(q)
	return least
}
