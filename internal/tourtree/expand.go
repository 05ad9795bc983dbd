package tourtree

import (
	"cmp"
	"math"
	"slices"
)

// Expand calls visit with each child of n that may beat Cutoff. A child has one more city on one side or,
// if n has too many labels, a part of them. It is valid until visit returns.
func (w *Worker) Expand(n *Node, visit func(child *Node)) {
	for s := range open {
		if len(n.labels[s]) > w.maxLabels {
			w.splitLabels(n, s, visit)
			return
		}
	}
	s := front
	if w.estimateWork(n, back) < w.estimateWork(n, front) {
		s = back
	}
	bounds := n.boundsByLoad(s)
	for k, city := range n.openCities() {
		if w.childBound(n, s, &bounds, city) >= w.Cutoff || w.Stopped() {
			continue
		}
		if child := w.child(n, s, k); child != nil {
			visit(child)
		}
	}
}

// splitLabels visits copies of n that share out the labels of one side, which keeps their number in check.
func (w *Worker) splitLabels(n *Node, s side, visit func(child *Node)) {
	labels := slices.Clone(n.labels[s])
	sortByBound(labels)
	part := *n
	for chunk := range slices.Chunk(labels, w.maxLabels) {
		if w.Stopped() {
			return
		}
		part.labels[s] = chunk
		visit(&part)
	}
}

// Truncate drops all but the most promising labels of n, and with them perhaps its best solution.
// Every child of n then has one more city.
func (w *Worker) Truncate(n *Node) {
	for s, labels := range n.labels {
		if len(labels) > w.maxLabels {
			sortByBound(labels)
			n.labels[s] = labels[:w.maxLabels]
		}
	}
}

func sortByBound(labels []label) {
	slices.SortStableFunc(labels, func(a, b label) int {
		return cmp.Compare(a.cost+a.completionBound, b.cost+b.completionBound)
	})
}

// boundsByLoad bounds the solutions with each number aboard on one side, without that side's join.
func (n *Node) boundsByLoad(s side) (bounds byLoad) {
	for aboard := range bounds {
		bounds[aboard] = math.Inf(1)
	}
	for k := range n.labels[s] {
		l := &n.labels[s][k]
		bounds[l.count] = min(bounds[l.count], l.cost+l.completionBound+n.interior)
	}
	return bounds
}

// childBound is a quick bound on the child that puts city next on one side. It is the parent's bound,
// with the arc to that city in place of the cheapest join.
func (w *Worker) childBound(n *Node, s side, bounds *byLoad, city int16) float64 {
	d, endpoint := &w.directions[s], n.endpoint(s)
	least := math.Inf(1)
	for aboard, bound := range bounds[:w.seats+1] {
		if bound < least {
			least = min(least, bound+d.share(int32(aboard), endpoint, int(city)))
		}
	}
	return least + w.multiplier(n, s, city)
}

// estimateWork rates branching on one side. A child counts for more the further its bound is below Cutoff.
func (w *Worker) estimateWork(n *Node, s side) (work float64) {
	bounds := n.boundsByLoad(s)
	for _, city := range n.openCities() {
		if slack := w.Cutoff - w.childBound(n, s, &bounds, city); slack > 0 {
			work += slack * slack
		}
	}
	return work
}

// child puts the k-th open city next on one side. It returns nil if that can't beat Cutoff.
func (w *Worker) child(n *Node, s side, k int) *Node {
	if w.children[n.Open()] == nil {
		w.children[n.Open()] = &Node{}
	}
	c := w.children[n.Open()]
	city := n.openCities()[k]
	c.labels[s] = w.extendLabels(c.labels[s][:0], n, s, city)
	if len(c.labels[s]) == 0 {
		return nil
	}
	c.order = append(c.order[:0], n.order...)
	c.multipliers = append(c.multipliers[:0], n.multipliers...)
	c.last = n.last
	if s == front {
		c.last[front]++
	} else {
		c.last[back]--
	}
	from, to := n.last[front]+1+k, c.last[s]
	c.order[from], c.order[to] = c.order[to], c.order[from]
	w.markSides(c)
	other := s.opposite()
	c.labels[s] = w.directions[s].board(dropDominated(c.labels[s]), int(city), w.sides)
	c.labels[other] = append(c.labels[other][:0], n.labels[other]...)
	// The way from the new city to the other side spans the parent's open cities, so the parent's bound holds for it.
	inherited := n.interior + w.multiplier(n, s, city) + w.cheapestFullJoin(n, other)
	if !w.bound(c, inherited, w.childSchedule) {
		return nil
	}
	return c
}

// extendLabels appends the labels of one side that may beat Cutoff after they have driven to city.
func (w *Worker) extendLabels(labels []label, n *Node, s side, city int16) []label {
	d, endpoint := &w.directions[s], n.endpoint(s)
	multiplier := w.multiplier(n, s, city)
	for k := range n.labels[s] {
		l := &n.labels[s][k]
		if l.cost+d.share(l.count, endpoint, int(city))+multiplier+n.interior+l.completionBound < w.Cutoff {
			labels = d.extend(labels, l, endpoint, int(city))
		}
	}
	return labels
}

// cheapestFullJoin is the least reduced cost of an arc from one side to an open city, in a full car.
func (w *Worker) cheapestFullJoin(n *Node, s side) float64 {
	d, endpoint := &w.directions[s], n.endpoint(s)
	least := math.Inf(1)
	for _, city := range n.openCities() {
		least = min(least, d.share(d.seats, endpoint, int(city))+w.multiplier(n, s, city))
	}
	return least
}
