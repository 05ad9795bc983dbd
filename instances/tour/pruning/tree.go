package pruning

import (
	"math"
	"slices"
)

// Tree is what the workers on one trip share.
type Tree struct {
	trip    *Pruned
	ends    [2]end
	weights *weights
	// emptySeat is at most what an empty seat adds to an arc.
	emptySeat float64
	// mostLoads is how many loads of one end are expanded together.
	mostLoads int
	childPace pace
}

// mostChoices is the most ways in which a tree lets passengers board, or leave, at one city.
const mostChoices = 1024

// choices returns the most ways in which passengers can board, or leave, at one city.
func (t *Pruned) choices() (most float64) {
	for _, crowd := range slices.Concat(t.Waiting, t.Arriving) {
		ways, sum := 1.0, 1.0
		for k := range min(t.Seats, len(crowd)) {
			ways *= float64(len(crowd)-k) / float64(k+1)
			sum += ways
		}
		most = max(most, sum)
	}
	return most
}

// FitsTree reports whether the loads of a trip are few and small enough for a [Tree].
func (t *Pruned) FitsTree() bool { return t.Seats <= MostSeats && t.choices() <= mostChoices }

// NewTree prepares a search for solutions that cost less than ceiling. The trip must fit.
func NewTree(t *Pruned, ceiling float64) *Tree {
	return &Tree{
		trip: t, ends: t.ends(), weights: newWeights(t, ceiling), emptySeat: t.emptySeatCost(), mostLoads: min(2*mostChoices/int(t.choices()), 128),
		childPace: pace{steps: 7, first: 1.5, decay: 0.7, stride: ceiling / float64(t.Cities)},
	}
}

// Worker bounds and expands nodes. Each goroutine needs its own.
type Worker struct {
	*Tree
	ascender
	// Limit is the cost from which solutions are not wanted. It may be lowered at any time.
	Limit float64
	// Nodes counts the nodes that were bounded.
	Nodes int64

	children []*Node // by the number of open cities
	sides    []uint8
	stretch  stretch

	relayed      []relayed
	visited      []int64
	queue        []int32
	round, visit int64
}

// NewWorker returns a worker that gives up soon after done is closed.
func (t *Tree) NewWorker(done <-chan struct{}) *Worker {
	nodes := t.trip.stride
	return &Worker{
		Tree: t, ascender: newAscender(t.weights, done), Limit: math.Inf(1),
		children: make([]*Node, nodes), sides: make([]uint8, nodes),
		relayed: make([]relayed, nodes), visited: make([]int64, nodes),
	}
}

// Stopped reports whether the worker gave up, and so left nodes out.
func (w *Worker) Stopped() bool { return w.ended }

// Root returns the node of all tours, or nil if none costs less than Limit, which must be finite.
func (w *Worker) Root() *Node {
	n := &Node{tips: [2]int{0, w.trip.Cities}, prices: make([]price, w.trip.stride)}
	for city := range w.trip.stride {
		n.order = append(n.order, int16(city))
	}
	w.markSides(n)
	for side := range w.ends {
		n.loads[side] = w.ends[side].board([]load{{}}, n.tip(uint8(side)), w.sides)
	}
	if !w.bound(n, 0, rootPace(w.trip.Cities)) {
		return nil
	}
	return n
}

func (w *Worker) markSides(n *Node) {
	for at, city := range n.order {
		switch {
		case at <= n.tips[front]:
			w.sides[city] = front
		case at >= n.tips[back]:
			w.sides[city] = back
		default:
			w.sides[city] = open
		}
	}
}

// Plan returns the best solution of a node with no open city.
func (w *Worker) Plan(n *Node) Plan {
	p := Plan{Cost: math.Inf(1)}
	for _, city := range n.order {
		p.Path = append(p.Path, int(city))
	}
	w.markSides(n)
	for f := range n.loads[front] {
		first := &n.loads[front][f]
		between := w.trip.Share(int(first.count), n.tip(front), n.tip(back))
		for b := range n.loads[back] {
			last := &n.loads[back][b]
			if cost := first.cost + between + last.cost; cost < p.Cost && first.count == last.count && w.room(first, last) >= between {
				p.Cost, p.Riders = cost, last.appendRiders(first.appendRiders(nil))
			}
		}
	}
	slices.Sort(p.Riders)
	p.Riders = slices.Compact(p.Riders)
	return p
}
