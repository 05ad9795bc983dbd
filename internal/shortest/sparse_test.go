package shortest

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func allDistances(g *Graph) []int64 {
	n := g.Nodes()
	d := slices.Repeat([]int64{1 << 40}, n*n)
	for _, a := range g.Arcs() {
		d[int(a.From)*n+int(a.To)] = a.Length
	}
	for via := range n {
		d[via*n+via] = 0
		for pair := range d {
			d[pair] = min(d[pair], d[pair/n*n+via]+d[via*n+pair%n])
		}
	}
	return d
}

func TestSparseKeepsEveryDistance(t *testing.T) {
	random, dropped := rand.New(rand.NewPCG(1, 2)), 0
	for range 500 {
		nodes := 1 + random.Int32N(12)
		arcs := make([]Arc, random.Int32N(2*nodes*nodes))
		for a := range arcs {
			arcs[a] = Arc{From: random.Int32N(nodes), To: random.Int32N(nodes), Length: random.Int64N(8)}
		}
		g := NewGraph(int(nodes), arcs)
		sparse := g.Sparse()
		if dropped += len(g.Arcs()) - len(sparse.Arcs()); !slices.Equal(allDistances(g), allDistances(sparse)) {
			t.Fatalf("%v became %v", g.Arcs(), sparse.Arcs())
		}
	}
	if dropped == 0 {
		t.Error("no arc was dropped")
	}
}
