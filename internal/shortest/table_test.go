package shortest

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

// Few different lengths make many ties, and some nodes are hubs that stay in the core.
func TestTableAgreesWithDijkstra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		nodes := 1 + random.Int32N(120)
		var arcs []Arc
		var secondary []float64
		for range random.Int32N(6 * nodes) {
			from := random.Int32N(nodes) * min(random.Int32N(4), 1)
			arcs = append(arcs, Arc{From: from, To: random.Int32N(nodes), Length: random.Int64N(4)})
			secondary = append(secondary, float64(random.IntN(5)))
		}
		g := NewLexicographicGraph(int(nodes), arcs, secondary)
		h := NewHierarchy(t.Context(), g, random.IntN(4)*worthContracting)
		if random.IntN(2) == 0 {
			g, h = g.Reversed(), h.Reversed()
		}
		targets := []int32{random.Int32N(nodes), random.Int32N(nodes), random.Int32N(nodes), 0}
		got, want := h.Table(targets).NewSearch(), NewSearch(g, nil)
		for node := range nodes {
			sources := []Source{{Node: node}, {Node: random.Int32N(nodes), Distance: 3}}
			got.From(sources...)
			want.All(sources...)
			for i, target := range targets {
				distance := want.Distances()[target]
				sameSecondary := distance == Unreached || got.Secondary(int32(i)) == want.Secondary(target)
				if got.Distance(int32(i)) != distance || !sameSecondary {
					t.Fatalf("from %v to %d: got %d, want %d", sources, target, got.Distance(int32(i)), distance)
				}
			}
		}
	})
}
