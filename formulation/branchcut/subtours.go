package branchcut

import (
	"context"
	"math"
	"slices"
)

// separateSubtours finds violated subtour inequalities, x(δ(S)) ≥ 2: a tour enters and leaves every proper subset.
// If any is violated, it finds one. It first contracts the links of value 1, which Padberg and Rinaldi show is safe.
func separateSubtours(ctx context.Context, g *shrunk, cities int, pool *cutPool) {
	add := func(set []int) { pool.add(newCut(cities, [][]int{set}, 2)) }
	for nodes := 0; nodes != len(g.members); {
		nodes = len(g.members)
		for _, l := range g.links {
			if l.value > 1+minViolation && nodes > 2 {
				add(slices.Concat(g.members[l.a], g.members[l.b]))
			}
		}
		g = g.contract(func(l link) bool { return nodes > 3 && math.Abs(l.value-1) < integrality })
	}
	all := make([]int, len(g.members))
	for node := range all {
		all[node] = node
	}
	g.eachMinimumCut(ctx, all, func(l link) float64 { return l.value }, func(side []bool, capacity float64) {
		if capacity < 2-2*minViolation {
			add(g.cities(side))
		}
	})
}
