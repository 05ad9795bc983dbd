package shortest_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/shortest"
	"github.com/carona/carona/internal/testkit"
)

// drawGraph returns a small graph and, by the Floyd-Warshall algorithm, the distances in the arcs that it was made
// from.
func drawGraph(t *rapid.T) (*shortest.Graph, [][]int64) {
	nodes := rapid.IntRange(1, 10).Draw(t, "nodes")
	unit := rapid.SampledFrom([]int64{1, 1e12 + 1}).Draw(t, "unit")
	ends := rapid.Int32Range(0, int32(nodes)-1)
	arcs := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) shortest.Arc {
		length := unit * rapid.Int64Range(0, 8).Draw(t, "length")
		return shortest.Arc{From: ends.Draw(t, "from"), To: ends.Draw(t, "to"), Length: length}
	}), nodes, nodes*nodes+1).Draw(t, "arcs")
	distance := make([][]int64, nodes)
	for from := range distance {
		distance[from] = slices.Repeat([]int64{shortest.Unreached}, nodes)
		distance[from][from] = 0
	}
	for _, a := range arcs {
		distance[a.From][a.To] = min(distance[a.From][a.To], a.Length)
	}
	for via := range nodes {
		for _, row := range distance {
			for to := range row {
				row[to] = min(row[to], row[via]+distance[via][to])
			}
		}
	}
	return shortest.NewGraph(nodes, arcs), distance
}

func TestSearchFromSeveralSourcesWithNegativeDistances(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		g, distance := drawGraph(t)
		sources := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) shortest.Source {
			node := rapid.Int32Range(0, int32(g.Nodes())-1).Draw(t, "node")
			return shortest.Source{Node: node, Distance: rapid.Int64Range(-9, 9).Draw(t, "distance")}
		}), 1, 3).Draw(t, "sources")
		search := shortest.NewSearch(g, nil)
		search.All(sources...)
		for node, got := range search.Distances() {
			want := int64(shortest.Unreached)
			for _, s := range sources {
				if d := distance[s.Node][node]; d < shortest.Unreached {
					want = min(want, s.Distance+d)
				}
			}
			if got != want {
				t.Fatalf("node %d: got %d, want %d", node, got, want)
			}
		}
	})
}

func TestSparseKeepsEveryDistance(t *testing.T) {
	dropped := 0
	testkit.Check(t, 500, func(t *rapid.T) {
		g, distance := drawGraph(t)
		sparse := g.Sparse()
		dropped += len(g.Arcs()) - len(sparse.Arcs())
		search := shortest.NewSearch(sparse, nil)
		for from, want := range distance {
			search.All(shortest.Source{Node: int32(from)})
			if !slices.Equal(search.Distances(), want) {
				t.Fatalf("%v became %v", g.Arcs(), sparse.Arcs())
			}
		}
	})
	if dropped == 0 {
		t.Error("no arc was dropped")
	}
}

func TestComponentsJoinTheNodesThatReachEachOther(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		g, distance := drawGraph(t)
		component := g.Components()
		for a := range component {
			for b := range component {
				mutual := max(distance[a][b], distance[b][a]) < shortest.Unreached
				if mutual != (component[a] == component[b]) {
					t.Fatalf("nodes %d and %d in the components %v", a, b, component)
				}
			}
		}
	})
}

func TestBatchSearchFindsEveryDistanceWithinItsBudget(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		g, distance := drawGraph(t)
		nodes := rapid.Int32Range(0, int32(g.Nodes())-1)
		goal := nodes.Draw(t, "goal")
		toGoal := make([]int64, g.Nodes())
		for node := range toGoal {
			toGoal[node] = distance[node][goal]
		}
		search := shortest.NewBatchSearch(g, toGoal)
		for range 2 { // the second run reuses the memory
			sources := rapid.SliceOfN(nodes, 1, shortest.MaxBatch).Draw(t, "sources")
			budget := rapid.Int64Range(0, 30).Draw(t, "budget")
			search.Within(budget, sources)
			for lane, source := range sources {
				for node, want := range distance[source] {
					got := int64(shortest.BatchLimit)
					if i := slices.Index(search.Reached(), int32(node)); i >= 0 {
						got = search.Distance(lane, i)
					}
					if got != want && min(got, want)+toGoal[node] <= budget {
						t.Fatalf("from %d to %d: got %d, want %d", source, node, got, want)
					}
				}
			}
		}
	})
}
