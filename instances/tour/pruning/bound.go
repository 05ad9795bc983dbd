package pruning

import "math"

// joinCosts has, for each end and number aboard, at most the cost of joining that end to the open cities.
type joinCosts [2][MostSeats + 1]float64

// bound sets the bound of a node and drops the loads that can't beat Limit. It reports
// whether any is left. known is at most the cost from one end to the other.
func (w *Worker) bound(n *Node, known float64, p pace) bool {
	w.markThrough(n)
	var joins joinCosts
	if n.inner = 0; n.Open() == 0 {
		for aboard := range w.trip.Seats + 1 {
			joins[front][aboard] = w.trip.Share(aboard, n.tip(front), n.tip(back))
		}
		return w.pair(n, &joins, 0)
	}
	if !w.pair(n, &joins, known) {
		return false
	}
	w.Nodes++
	goal := w.Limit - (n.Bound - known)
	w.layOut(n)
	n.inner = float64(w.ascend(&w.stretch, n.prices, goal, p)) / w.scale
	for side := range w.ends {
		w.priceJoins(n, &w.ends[side], &joins[side])
	}
	return w.pair(n, &joins, n.inner)
}

// layOut describes the open stretch of a node, with each end at its fullest.
func (w *Worker) layOut(n *Node) {
	w.stretch.cities = n.open()
	for side := range w.ends {
		e, fullest := &w.ends[side], int32(0)
		for l := range n.loads[side] {
			fullest = max(fullest, n.loads[side][l].count)
		}
		joins, tip := w.stretch.joins[side][:0], n.tip(e.side)
		for _, city := range w.stretch.cities {
			joins = append(joins, w.whole(e.share(int(fullest), tip, int(city))))
		}
		w.stretch.joins[side] = joins
	}
}

// toll is the price of joining an open city to an end.
func (w *Worker) toll(n *Node, side uint8, city int16) float64 {
	if side == front {
		return float64(n.prices[city].in) / w.scale
	}
	return float64(n.prices[city].out) / w.scale
}

func (w *Worker) priceJoins(n *Node, e *end, costs *[MostSeats + 1]float64) {
	tip, priced := n.tip(e.side), 0
	for l := range n.loads[e.side] {
		aboard := int(n.loads[e.side][l].count)
		if priced&(1<<aboard) != 0 {
			continue
		}
		priced |= 1 << aboard
		least := math.Inf(1)
		for _, city := range n.open() {
			if cost := e.share(aboard, tip, int(city)) + w.toll(n, e.side, city); cost < least {
				least = cost
			}
		}
		costs[aboard] = least
	}
}

func (w *Worker) markThrough(n *Node) {
	w.round++
	for side, loads := range n.loads {
		leaves := w.ends[side].leaves
		for l := range loads {
			l := &loads[l]
			l.through, l.reach = 0, 0
			for _, rider := range l.riders[:l.count] {
				if w.sides[leaves[rider]] != open {
					l.through += uint32(rider+1)<<3 + 1 // the low bits count them exactly
				} else if side == front {
					l.reach |= w.relays(leaves[rider])
				}
			}
		}
	}
}

// pair keeps the loads that have a partner on the other end with which they may beat
// Limit, if the way between costs at least inner and the joins. It sets the node's bound.
func (w *Worker) pair(n *Node, joins *joinCosts, inner float64) bool {
	fronts, backs := n.loads[front], n.loads[back]
	for b := range backs {
		backs[b].floor = math.Inf(1)
	}
	n.Bound = math.Inf(1)
	w.spend(len(fronts) * len(backs))
	for f := range fronts {
		first := &fronts[f]
		first.floor = math.Inf(1)
		for b := range backs {
			last := &backs[b]
			if first.through != last.through {
				continue
			}
			entry, exit := joins[front][first.count], joins[back][last.count]
			between := entry + inner + exit
			if first.cost+between+last.cost >= w.Limit {
				continue
			}
			empty := w.emptySeat * float64(w.brokenRelays(first, last))
			if cost := first.cost + between + empty + last.cost; cost < w.Limit && (first.through == 0 || w.room(first, last) >= between+empty) {
				n.Bound = min(n.Bound, cost)
				first.floor, last.floor = min(first.floor, last.cost+exit+empty), min(last.floor, first.cost+entry+empty)
			}
		}
	}
	n.loads = [2][]load{partnered(fronts), partnered(backs)}
	return len(n.loads[front]) > 0
}

func partnered(loads []load) []load {
	kept := 0
	for l := range loads {
		if loads[l].floor < math.Inf(1) {
			if kept < l {
				loads[kept] = loads[l]
			}
			kept++
		}
	}
	return loads[:kept]
}

// room is the most that those who ride from one end to the other can pay for the
// way between. It is -Inf if one of them is aboard at the front alone.
func (w *Worker) room(first, last *load) float64 {
	room := math.Inf(1)
	for f, rider := range first.riders[:first.count] {
		if w.sides[w.ends[front].leaves[rider]] == open {
			continue
		}
		left := math.Inf(-1)
		for b, other := range last.riders[:last.count] {
			if other == rider {
				left = first.left[f] + last.left[b] - w.trip.Riders[rider].Budget
			}
		}
		room = min(room, left)
	}
	return room
}
