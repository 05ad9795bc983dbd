package pruning

import (
	"cmp"
	"math"
	"slices"
)

// Expand gives visit each child of n that may beat Limit. A child has one more
// city on one end or, if n has too many loads, a part of them. It is valid until visit returns.
func (w *Worker) Expand(n *Node, visit func(child *Node)) {
	for side, loads := range n.loads {
		if len(loads) <= w.mostLoads {
			continue
		}
		part := *n
		for part.loads[side] = range slices.Chunk(bestFirst(slices.Clone(loads)), w.mostLoads) {
			if !w.ended {
				visit(&part)
			}
		}
		return
	}
	side := uint8(front)
	if w.breadth(n, back) < w.breadth(n, front) {
		side = back
	}
	e, floors := &w.ends[side], n.floors(side)
	for k := range n.Open() {
		city := n.open()[k]
		if w.stepBound(n, e, &floors, city) >= w.Limit || w.ended {
			continue
		}
		if child := w.child(n, e, k); child != nil {
			visit(child)
		}
	}
}

// Trim drops all but the most promising loads of n, and with them perhaps its best solution.
// Every child of n then has one more city.
func (w *Worker) Trim(n *Node) {
	for side, loads := range n.loads {
		if len(loads) > w.mostLoads {
			n.loads[side] = bestFirst(loads)[:w.mostLoads]
		}
	}
}

func bestFirst(loads []load) []load {
	slices.SortStableFunc(loads, func(a, b load) int { return cmp.Compare(a.cost+a.floor, b.cost+b.floor) })
	return loads
}

// floors has, for each number aboard on one end, at most the cost of a solution without its join.
func (n *Node) floors(side uint8) (floors [MostSeats + 1]float64) {
	for aboard := range floors {
		floors[aboard] = math.Inf(1)
	}
	for l := range n.loads[side] {
		l := &n.loads[side][l]
		floors[l.count] = min(floors[l.count], l.cost+l.floor+n.inner)
	}
	return floors
}

// stepBound is a quick bound on the child that puts city next on an end.
func (w *Worker) stepBound(n *Node, e *end, floors *[MostSeats + 1]float64, city int16) float64 {
	least, tip := math.Inf(1), n.tip(e.side)
	for aboard, floor := range floors[:w.trip.Seats+1] {
		if floor < least {
			least = min(least, floor+e.share(aboard, tip, int(city)))
		}
	}
	return least + w.toll(n, e.side, city)
}

// breadth guesses the work of growing one end: each child counts by how far it is below Limit.
func (w *Worker) breadth(n *Node, side uint8) (sum float64) {
	e, floors := &w.ends[side], n.floors(side)
	for _, city := range n.open() {
		if slack := w.Limit - w.stepBound(n, e, &floors, city); slack > 0 {
			sum += slack * slack
		}
	}
	return sum
}

// child puts the open city at k next on an end.
func (w *Worker) child(n *Node, e *end, k int) *Node {
	if w.children[n.Open()] == nil {
		w.children[n.Open()] = &Node{}
	}
	c, city, tip := w.children[n.Open()], n.open()[k], n.tip(e.side)
	loads, toll, rest := c.loads[e.side][:0], w.toll(n, e.side, city), math.Inf(1)
	for l := range n.loads[e.side] {
		l := &n.loads[e.side][l]
		if l.cost+e.share(int(l.count), tip, int(city))+toll+n.inner+l.floor < w.Limit {
			loads = e.drive(loads, l, tip, int(city))
		}
	}
	if c.loads[e.side] = loads; len(loads) == 0 {
		return nil
	}
	c.order, c.prices, c.tips = append(c.order[:0], n.order...), append(c.prices[:0], n.prices...), n.tips
	c.tips[e.side] += 1 - 2*int(e.side)
	at, to := n.tips[front]+1+k, c.tips[e.side]
	c.order[at], c.order[to] = c.order[to], c.order[at]
	w.markSides(c)
	c.loads[e.side] = e.board(undominated(loads), int(city), w.sides)
	c.loads[1-e.side] = append(c.loads[1-e.side][:0], n.loads[1-e.side]...)
	for _, city := range n.open() {
		rest = min(rest, w.ends[1-e.side].share(w.trip.Seats, n.tip(1-e.side), int(city))+w.toll(n, 1-e.side, city))
	}
	if !w.bound(c, n.inner+toll+rest, w.childPace) {
		return nil
	}
	return c
}
