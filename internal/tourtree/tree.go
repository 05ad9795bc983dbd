package tourtree

import (
	"math"
	"slices"

	"github.com/carona/carona/internal/heldkarp"
)

// Tree holds what the workers on one problem share. It is safe for concurrent use.
type Tree struct {
	cities, seats int
	directions    [2]direction
	budgets       []float64
	weights       *heldkarp.Weights
	// emptySeatCost is a lower bound on what an empty seat adds to the driver's share of an arc.
	emptySeatCost float64
	// maxLabels is how many labels of one side are expanded together.
	maxLabels int
	// childSchedule is short, because a child starts from its parent's multipliers.
	childSchedule heldkarp.Schedule
}

// New prepares a search for solutions that cost less than ceiling. The problem must satisfy [Fits].
func New(p Problem, ceiling float64) *Tree {
	t := &Tree{
		cities:        p.Cities(),
		seats:         p.Seats(),
		weights:       newWeights(p, ceiling),
		emptySeatCost: emptySeatCost(p),
		maxLabels:     min(2*maxBoardings/int(boardings(p)), 128),
		childSchedule: heldkarp.Schedule{Steps: 7, Rate: 1.5, Decay: 0.7, MaxGain: ceiling / float64(p.Cities())},
	}
	for passenger := range int32(p.Passengers()) {
		_, _, budget := p.Ride(passenger)
		t.budgets = append(t.budgets, budget)
	}
	t.directions = newDirections(p, t.budgets)
	return t
}

// Worker bounds and expands nodes. Each goroutine needs its own.
type Worker struct {
	*Tree
	// Cutoff is the cost from which solutions are not wanted. It may be lowered at any time.
	Cutoff float64
	// Nodes counts the nodes that were bounded.
	Nodes int64

	ascent  *heldkarp.Ascent
	segment heldkarp.Segment
	// children holds one reusable node for each number of open cities.
	children []*Node
	// sides is indexed by city, and describes the node at hand.
	sides []side
	reach reachCache
}

// NewWorker returns a worker that gives up soon after done is closed.
func (t *Tree) NewWorker(done <-chan struct{}) *Worker {
	places := t.cities + 1
	return &Worker{
		Tree:     t,
		Cutoff:   math.Inf(1),
		ascent:   heldkarp.NewAscent(t.weights, done),
		children: make([]*Node, places),
		sides:    make([]side, places),
		reach:    newReachCache(places),
	}
}

// Stopped reports whether the worker gave up, and so left nodes out.
func (w *Worker) Stopped() bool { return w.ascent.Stopped() }

// Root returns the node of all tours, or nil if none costs less than Cutoff, which must be finite.
func (w *Worker) Root() *Node {
	n := &Node{last: [2]int{0, w.cities}, multipliers: make([]heldkarp.Multiplier, w.cities+1)}
	for city := range w.cities + 1 {
		n.order = append(n.order, int16(city))
	}
	w.markSides(n)
	for s := range open {
		n.labels[s] = w.directions[s].board([]label{{}}, n.endpoint(s), w.sides)
	}
	if !w.bound(n, 0, heldkarp.RootSchedule(w.cities)) {
		return nil
	}
	return n
}

func (w *Worker) markSides(n *Node) {
	for at, city := range n.order {
		switch {
		case at <= n.last[front]:
			w.sides[city] = front
		case at >= n.last[back]:
			w.sides[city] = back
		default:
			w.sides[city] = open
		}
	}
}

// Leaf is a whole tour, and the passengers that it is cheapest with.
type Leaf struct {
	Path       []int
	Passengers []int32
	Cost       float64
}

// Leaf returns the best solution of a node with no open city.
func (w *Worker) Leaf(n *Node) Leaf {
	leaf := Leaf{Cost: math.Inf(1)}
	for _, city := range n.order {
		leaf.Path = append(leaf.Path, int(city))
	}
	w.markSides(n)
	for f := range n.labels[front] {
		head := &n.labels[front][f]
		between := w.directions[front].share(head.count, n.endpoint(front), n.endpoint(back))
		for b := range n.labels[back] {
			tail := &n.labels[back][b]
			cost := head.cost + between + tail.cost
			if cost < leaf.Cost && head.count == tail.count && w.throughBudget(head, tail) >= between {
				leaf.Cost = cost
				leaf.Passengers = tail.appendPassengers(head.appendPassengers(nil))
			}
		}
	}
	slices.Sort(leaf.Passengers)
	leaf.Passengers = slices.Compact(leaf.Passengers)
	return leaf
}
