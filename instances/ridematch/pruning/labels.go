package pruning

import "slices"

// Label is a point, and the length of the best way to it or on from it.
type Label struct {
	Point  Point
	Length int32
}

// Extend appends to next the labels of picking up a passenger after one of the
// labels in from. It leaves out points that can't finish within limit, and
// points that are reached as soon by driving through another.
func (n *Pruned) Extend(next, from []Label, passenger int32, limit int64) []Label {
	base := len(next)
	for _, p := range n.entries[passenger] {
		best := int64(Far)
		for _, l := range from {
			best = min(best, int64(l.Length)+n.legs[l.Point].To(p))
		}
		if best+int64(n.toEnd[p]) <= limit {
			next = n.admit(next, base, Label{p, int32(best)})
		}
	}
	return next
}

// admit adds a label to labels[base:] unless one there dominates it, and drops those that it dominates.
func (n *Pruned) admit(labels []Label, base int, label Label) []Label {
	kept := base
	for _, l := range labels[base:] {
		if l.Length <= label.Length {
			if int64(l.Length)+n.legs[l.Point].To(label.Point) <= int64(label.Length) {
				// Dominance is transitive, so this label has dropped none before now.
				return labels
			}
		} else if int64(label.Length)+n.legs[label.Point].To(l.Point) <= int64(l.Length) {
			continue
		}
		labels[kept] = l
		kept++
	}
	return append(labels[:kept], label)
}

// Finish returns the length of the best way on from labels to the destination, or Far.
func (n *Pruned) Finish(labels []Label) int64 {
	best := int64(Far)
	for _, l := range labels {
		best = min(best, int64(l.Length)+int64(n.toEnd[l.Point]))
	}
	return best
}

// Route returns the shortest route on which a driver picks up passengers in the
// given order, and whether it is within their limit.
func (n *Pruned) Route(driver int, order []int32) (Route, bool) {
	layers := [][]Label{{{Point: n.origins[driver]}}}
	for _, i := range order {
		layers = append(layers, n.Extend(nil, layers[len(layers)-1], i, n.Limit(driver)))
	}
	route := Route{Stops: make([]Stop, len(order)), Length: n.Finish(layers[len(order)])}
	if route.Length > n.Limit(driver) {
		return Route{}, false
	}
	left, onward := route.Length, n.ToEnd
	for s := len(order) - 1; s >= 0; s-- {
		layer := layers[s+1]
		label := layer[slices.IndexFunc(layer, func(l Label) bool { return int64(l.Length)+onward(l.Point) == left })]
		route.Stops[s] = Stop{Passenger: order[s], Point: label.Point}
		left, onward = int64(label.Length), func(p Point) int64 { return n.legs[p].To(label.Point) }
	}
	return route, true
}
