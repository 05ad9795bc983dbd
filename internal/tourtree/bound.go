package tourtree

import (
	"math"

	"github.com/carona/carona/internal/heldkarp"
)

// byLoad holds a cost for each number of passengers aboard.
type byLoad [MaxSeats + 1]float64

// bound sets the bound of a node, and drops the labels that can't beat Cutoff. It reports whether any are left.
// inherited is a lower bound, known from the parent, on the cost from the front to the back.
func (w *Worker) bound(n *Node, inherited float64, schedule heldkarp.Schedule) bool {
	w.markThroughPassengers(n)
	n.interior = 0
	var joins [2]byLoad
	if n.Open() == 0 {
		for aboard := range int32(w.seats + 1) {
			joins[front][aboard] = w.directions[front].share(aboard, n.endpoint(front), n.endpoint(back))
		}
		return w.matchLabels(n, &joins, 0)
	}
	if !w.matchLabels(n, &joins, inherited) {
		return false
	}
	w.Nodes++
	w.segment.Cities = n.openCities()
	w.segment.Entry = w.appendJoinWeights(w.segment.Entry[:0], n, front)
	w.segment.Exit = w.appendJoinWeights(w.segment.Exit[:0], n, back)
	target := w.Cutoff - (n.Bound - inherited)
	n.interior = w.weights.Cost(w.ascent.Run(&w.segment, n.multipliers, target, schedule))
	for s := range open {
		w.setCheapestJoins(&joins[s], n, s)
	}
	return w.matchLabels(n, &joins, n.interior)
}

// appendJoinWeights appends the weight of the arc from one side to each open city, for that side's fullest label.
func (w *Worker) appendJoinWeights(weights []int64, n *Node, s side) []int64 {
	fullest := int32(0)
	for l := range n.labels[s] {
		fullest = max(fullest, n.labels[s][l].count)
	}
	d, endpoint := &w.directions[s], n.endpoint(s)
	for _, city := range n.openCities() {
		weights = append(weights, w.weights.Weight(d.share(fullest, endpoint, int(city))))
	}
	return weights
}

// multiplier is what the relaxation adds to the arc that joins an open city to one side.
func (w *Worker) multiplier(n *Node, s side, city int16) float64 {
	if s == front {
		return w.weights.Cost(n.multipliers[city].In)
	}
	return w.weights.Cost(n.multipliers[city].Out)
}

// setCheapestJoins finds the least reduced cost of an arc from one side to an open city, for each load it may have.
func (w *Worker) setCheapestJoins(joins *byLoad, n *Node, s side) {
	d, endpoint := &w.directions[s], n.endpoint(s)
	var done [MaxSeats + 1]bool
	for l := range n.labels[s] {
		aboard := n.labels[s][l].count
		if done[aboard] {
			continue
		}
		done[aboard] = true
		least := math.Inf(1)
		for _, city := range n.openCities() {
			if cost := d.share(aboard, endpoint, int(city)) + w.multiplier(n, s, city); cost < least {
				least = cost
			}
		}
		joins[aboard] = least
	}
}

// markThroughPassengers sets the throughHash and the seatReach of each label.
func (w *Worker) markThroughPassengers(n *Node) {
	w.reach.nodeStamp++
	for s := range open {
		alightsAt := w.directions[s].alightsAt
		for k := range n.labels[s] {
			l := &n.labels[s][k]
			l.throughHash, l.seatReach = 0, 0
			for _, passenger := range l.aboard[:l.count] {
				if w.sides[alightsAt[passenger]] != open {
					l.throughHash += uint32(passenger+1)<<3 + 1 // The low bits count them exactly.
				} else if s == front {
					l.seatReach |= w.seatReach(alightsAt[passenger])
				}
			}
		}
	}
}

// matchLabels sets the bound of a node, given that the way from the front to the back costs at least interior
// and the two joins. It keeps the labels that have a partner on the other side with which they may beat Cutoff,
// and reports whether there are any.
func (w *Worker) matchLabels(n *Node, joins *[2]byLoad, interior float64) bool {
	heads, tails := n.labels[front], n.labels[back]
	for b := range tails {
		tails[b].completionBound = math.Inf(1)
	}
	n.Bound = math.Inf(1)
	w.ascent.CountWork(len(heads) * len(tails))
	for f := range heads {
		head := &heads[f]
		head.completionBound = math.Inf(1)
		for b := range tails {
			tail := &tails[b]
			if head.throughHash != tail.throughHash {
				continue
			}
			entry, exit := joins[front][head.count], joins[back][tail.count]
			between := entry + interior + exit
			if head.cost+between+tail.cost >= w.Cutoff {
				continue
			}
			empty := w.emptySeatCost * float64(w.emptySeats(head, tail))
			cost := head.cost + between + empty + tail.cost
			if cost >= w.Cutoff || head.throughHash != 0 && w.throughBudget(head, tail) < between+empty {
				continue
			}
			n.Bound = min(n.Bound, cost)
			head.completionBound = min(head.completionBound, tail.cost+exit+empty)
			tail.completionBound = min(tail.completionBound, head.cost+entry+empty)
		}
	}
	n.labels = [2][]label{dropUnmatched(heads), dropUnmatched(tails)}
	return len(n.labels[front]) > 0
}

// dropUnmatched filters labels in place. It avoids slices.DeleteFunc, which would copy each label for the test.
func dropUnmatched(labels []label) []label {
	kept := 0
	for l := range labels {
		if math.IsInf(labels[l].completionBound, 1) {
			continue
		}
		if kept < l {
			labels[kept] = labels[l]
		}
		kept++
	}
	return labels[:kept]
}

// throughBudget is the most that all who ride from the front to the back can still pay for the way between.
// They pay what the driver does there. It is -Inf if one of them is not aboard at the back.
func (w *Worker) throughBudget(head, tail *label) float64 {
	least := math.Inf(1)
	for f, passenger := range head.aboard[:head.count] {
		if w.sides[w.directions[front].alightsAt[passenger]] == open {
			continue
		}
		budget := math.Inf(-1)
		for b, other := range tail.aboard[:tail.count] {
			if other == passenger {
				budget = head.budgets[f] + tail.budgets[b] - w.budgets[passenger]
			}
		}
		least = min(least, budget)
	}
	return least
}
