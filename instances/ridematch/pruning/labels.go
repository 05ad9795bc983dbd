package pruning

import "slices"

// Label is a point, and the length of the shortest way to it through the pickups so far.
type Label struct {
	Point  Point
	Length int32
}

// ExtendLabels appends to next the labels of picking up a passenger after one of the labels in from.
// It leaves out those that can't reach the destination within limit, and those that are dominated.
func (p *Pruned) ExtendLabels(next, from []Label, passenger int32, limit int64) []Label {
	base := len(next)
	for _, point := range p.entries[passenger] {
		best := int64(Unreachable)
		for _, l := range from {
			best = min(best, int64(l.Length)+p.legs[l.Point].To(point))
		}
		if best+int64(p.toDestination[point]) <= limit {
			next = p.insertLabel(next, base, Label{point, int32(best)})
		}
	}
	return next
}

// insertLabel adds a label to labels[base:] unless one there dominates it, and drops those that it dominates.
//
// Label a dominates label b if a.Length + distance(a, b) <= b.Length. By the triangle
// inequality, a then reaches any further point at least as soon as b does.
func (p *Pruned) insertLabel(labels []Label, base int, label Label) []Label {
	kept := base
	for _, l := range labels[base:] {
		if l.Length <= label.Length {
			if int64(l.Length)+p.legs[l.Point].To(label.Point) <= int64(label.Length) {
				// Dominance is transitive, so this label has dropped none before now.
				return labels
			}
		} else if int64(label.Length)+p.legs[label.Point].To(l.Point) <= int64(l.Length) {
			continue
		}
		labels[kept] = l
		kept++
	}
	return append(labels[:kept], label)
}

// CompletedLength returns the length of the shortest route that goes from one of some
// labels straight to the destination. It is [Unreachable] if there are none.
func (p *Pruned) CompletedLength(labels []Label) int64 {
	best := int64(Unreachable)
	for _, l := range labels {
		best = min(best, int64(l.Length)+int64(p.toDestination[l.Point]))
	}
	return best
}

// Route returns the shortest route on which a driver picks up passengers in the
// given order, and whether it is within their limit. It does not count seats.
func (p *Pruned) Route(driver int, order []int32) (Route, bool) {
	layers := [][]Label{{{Point: p.origins[driver]}}}
	for _, i := range order {
		layers = append(layers, p.ExtendLabels(nil, layers[len(layers)-1], i, p.Limit(driver)))
	}
	route := Route{Stops: make([]Stop, len(order)), Length: p.CompletedLength(layers[len(order)])}
	if route.Length > p.Limit(driver) {
		return Route{}, false
	}
	// Going backwards, each stop is at a label from which the next stop is reached at the length that it has.
	nextLength, toNext := route.Length, p.ToDestination
	for s := len(order) - 1; s >= 0; s-- {
		layer := layers[s+1]
		label := layer[slices.IndexFunc(layer, func(l Label) bool { return int64(l.Length)+toNext(l.Point) == nextLength })]
		route.Stops[s] = Stop{Passenger: order[s], Point: label.Point}
		nextLength = int64(label.Length)
		toNext = func(from Point) int64 { return p.legs[from].To(label.Point) }
	}
	return route, true
}
