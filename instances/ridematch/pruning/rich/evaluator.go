package rich

import (
	"cmp"
	"slices"
)

// maxOrderNodes limits the search for the best order of a set, which for a bus could be endless.
const maxOrderNodes = 200_000

// Evaluator works out whole trips. It serves one goroutine, and its zero value is ready.
// An order lists the passengers from the origin to the destination. No method counts seats.
type Evaluator struct {
	// Thinning, if not 0, makes Detour a quicker heuristic, by [Suffix.Thin] at each stop.
	Thinning int

	suffixes []Suffix // by number of pickups

	// These are the state of a search for the best order.
	set, reversed, best []int32
	placed              []bool
	bestDetour          int64
	nodes               int
}

func (e *Evaluator) reset(t *Trip, driver, stops int, relaxed bool) {
	for len(e.suffixes) <= stops {
		e.suffixes = append(e.suffixes, Suffix{})
	}
	e.suffixes[0].reset(t, driver, relaxed)
}

// MinOrderDetour returns a lower bound on [Evaluator.Detour], in constant time for each stop.
func (t *Trip) MinOrderDetour(driver int, order []int32) (detour int64) {
	bound := t.emptyBound(driver, t.emptyTail(driver))
	for _, i := range slices.Backward(order) {
		detour = max(detour, t.prependBound(&bound, i, t.minExcess[bound.first][i]))
		if detour == Unreachable {
			break
		}
	}
	return detour
}

// Detour returns the least detour of an order, over all choices of points that
// keep everyone's limits. It is [Unreachable] if there is none within maxDetour.
//
// The cheapest points often keep the limits, and few labels are as cheap as they are. So it tries those first.
func (e *Evaluator) Detour(t *Trip, driver int, order []int32, maxDetour int64) int64 {
	for n, later := range order {
		shutOut := func(earlier int32) bool { return t.minExcess[later][earlier].cost == Unreachable }
		if slices.ContainsFunc(order[:n], shutOut) {
			return Unreachable
		}
	}
	cheapest := e.follow(t, driver, order, maxDetour, true)
	if cheapest == Unreachable || e.follow(t, driver, order, cheapest, false) == cheapest {
		return cheapest
	}
	return e.follow(t, driver, order, maxDetour, false)
}

func (e *Evaluator) follow(t *Trip, driver int, order []int32, maxDetour int64, relaxed bool) int64 {
	e.reset(t, driver, len(order), relaxed)
	for n := range order {
		if !e.suffixes[n+1].Prepend(order[len(order)-1-n], &e.suffixes[n], maxDetour) {
			return Unreachable
		}
		if n+1 < len(order) {
			e.suffixes[n+1].Thin(e.Thinning)
		}
	}
	if detour := e.suffixes[len(order)].Detour(); detour <= maxDetour {
		return detour
	}
	return Unreachable
}

// stopNodes returns the nodes at which a feasible order is cheapest.
func (e *Evaluator) stopNodes(t *Trip, driver int, order []int32) []int32 {
	e.Detour(t, driver, order, Unreachable)
	_, index := e.suffixes[len(order)].bestLabel()
	nodes := make([]int32, len(order))
	for n := range nodes {
		l := &e.suffixes[len(order)-n].labels[index]
		nodes[n] = t.nodes[l.point]
		index = int(l.next)
	}
	return nodes
}

// MinSetDetour returns a lower bound on the detour of any trip that has at least the given passengers.
// It is the least cost of any order and points, with only estimates of the other measure.
func (e *Evaluator) MinSetDetour(t *Trip, driver int, set []int32) int64 {
	if !e.searchOrders(t, driver, set, Unreachable, true) {
		return 0
	}
	return e.bestDetour
}

// BestOrder returns the order of a set with the least detour, which is [Unreachable] if none keeps the limits within
// maxDetour. The order is valid until the next call. If proven is false, the set was too large to search, and there
// may be a better.
func (e *Evaluator) BestOrder(
	t *Trip, driver int, set []int32, maxDetour int64,
) (order []int32, detour int64, proven bool) {
	proven = e.searchOrders(t, driver, set, maxDetour, false)
	if len(e.best) < len(set) {
		return nil, Unreachable, proven
	}
	return e.best, e.bestDetour, proven
}

// searchOrders is a depth-first branch and bound. It reports whether it finished.
// Its outcome does not depend on the order in which the set is given.
func (e *Evaluator) searchOrders(t *Trip, driver int, set []int32, maxDetour int64, relaxed bool) bool {
	e.reset(t, driver, len(set), relaxed)
	e.set = append(e.set[:0], set...)
	slices.SortFunc(e.set, func(a, b int32) int { // the nearest to the destination is most likely the last
		return cmp.Or(cmp.Compare(t.minRides[a].cost, t.minRides[b].cost), cmp.Compare(a, b))
	})
	e.placed = append(e.placed[:0], make([]bool, len(set))...)
	e.reversed = e.reversed[:0]
	e.best = e.best[:0]
	e.bestDetour = min(maxDetour, Unreachable-1) + 1
	e.nodes = 0
	e.placeNext()
	return e.nodes <= maxOrderNodes
}

func (e *Evaluator) offer(detour int64, reversed []int32) {
	if detour < e.bestDetour {
		e.bestDetour = detour
		e.best = append(e.best[:0], reversed...)
		slices.Reverse(e.best)
	}
}

func (e *Evaluator) placeNext() {
	depth := len(e.reversed)
	here := &e.suffixes[depth]
	if depth == len(e.set) {
		e.offer(here.Detour(), e.reversed)
		return
	}
	for n, i := range e.set {
		if !e.placed[n] && (here.QuickBound(i) >= e.bestDetour || here.CostBound(i) >= e.bestDetour) {
			return
		}
	}
	for n, i := range e.set {
		if e.placed[n] || e.nodes > maxOrderNodes {
			continue
		}
		e.nodes++
		if isFirst := depth+1 == len(e.set); isFirst && !here.relaxed {
			e.offer(here.DetourAfter(i, e.bestDetour-1), append(e.reversed, i))
			continue
		}
		if !e.suffixes[depth+1].Prepend(i, here, e.bestDetour-1) {
			continue
		}
		e.placed[n] = true
		e.reversed = append(e.reversed, i)
		e.placeNext()
		e.reversed = e.reversed[:depth]
		e.placed[n] = false
	}
}
