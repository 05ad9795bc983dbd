package branchcut

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// separateCombs looks for blossoms in ever smaller contractions of the support graph, as Grötschel and Holland do.
// A blossom of a contracted graph is a comb of the whole one. Which links of value 1 are contracted is random.
func separateCombs(ctx context.Context, g *shrunk, cities int, pool *cutPool, random *rand.Rand) {
	const minNodes = 6 // A blossom has three teeth, of two nodes each.
	isWhole := func(l link) bool { return math.Abs(l.value-1) < integrality }
	for len(g.members) >= minNodes {
		for _, component := range g.fractionalComponents() {
			distanceToWhole := func(l link) float64 { return max(0, min(l.value, 1-l.value)) }
			g.eachMinimumCut(ctx, component, distanceToWhole, func(handle []bool, capacity float64) {
				if capacity < 1 {
					g.addBlossom(handle, cities, pool)
				}
			})
			whole := make([]bool, len(g.members))
			for _, node := range component {
				whole[node] = true
			}
			g.addBlossom(whole, cities, pool)
		}
		if !slices.ContainsFunc(g.links, isWhole) {
			return
		}
		for nodes := len(g.members); len(g.members) == nodes; {
			g = g.contract(func(l link) bool { return isWhole(l) && random.IntN(2) == 0 })
		}
	}
}

// fractionalComponents returns the connected components of the links that are not whole, but for single nodes.
func (g *shrunk) fractionalComponents() (components [][]int) {
	neighbours := make([][]int, len(g.members))
	for _, l := range g.links {
		if l.value < 1-integrality {
			neighbours[l.a] = append(neighbours[l.a], l.b)
			neighbours[l.b] = append(neighbours[l.b], l.a)
		}
	}
	seen := make([]bool, len(g.members))
	for first := range g.members {
		if seen[first] || len(neighbours[first]) == 0 {
			continue
		}
		seen[first] = true
		component := []int{first}
		for next := 0; next < len(component); next++ {
			for _, node := range neighbours[component[next]] {
				if !seen[node] {
					seen[node] = true
					component = append(component, node)
				}
			}
		}
		components = append(components, component)
	}
	return components
}

// addBlossom chooses the best teeth for a handle H, as Letchford, Reinelt and Theis do, and keeps the comb if it is
// violated. For an odd number k of teeth T, each a different link that leaves H, the inequality is
//
//	x(δ(H)) + Σ x(δ(T)) ≥ 3k + 1.
//
// A tour crosses a tooth's boundary four times or more, or else twice and uses its link, which crosses δ(H).
// So each tooth adds at least 3 to the left side, and that side is even.
func (g *shrunk) addBlossom(handle []bool, cities int, pool *cutPool) {
	var teeth []link
	var nearestToHalf link
	// The inequality is violated if Σ (1 - x) over the teeth + Σ x over the rest of δ(H) is under 1.
	sum := 0.0
	for _, l := range g.links {
		if handle[l.a] == handle[l.b] {
			continue
		}
		sum += min(l.value, 1-l.value)
		if l.value > 0.5 {
			teeth = append(teeth, l)
		}
		if math.Abs(l.value-0.5) <= math.Abs(nearestToHalf.value-0.5) {
			nearestToHalf = l
		}
	}
	if len(teeth)%2 == 0 {
		sum += math.Abs(1 - 2*nearestToHalf.value)
		if at := slices.Index(teeth, nearestToHalf); at >= 0 {
			teeth = slices.Delete(teeth, at, at+1)
		} else {
			teeth = append(teeth, nearestToHalf)
		}
	}
	if sum > 1-2*minViolation || len(teeth) < 3 || nearestToHalf.value == 0 {
		return
	}
	sets := [][]int{g.cities(handle)}
	for _, tooth := range teeth {
		sets = append(sets, slices.Concat(g.members[tooth.a], g.members[tooth.b]))
	}
	pool.add(newCut(cities, sets, 3*len(teeth)+1))
}
