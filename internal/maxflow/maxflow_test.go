package maxflow_test

import (
	"testing"

	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"github.com/carona/carona/internal/maxflow"
	"github.com/carona/carona/internal/testkit"
)

// A cut whose capacity is gonum's maximum flow is a minimum cut. Capacities are quarters, so sums are exact.
func TestCutAgreesWithGonum(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		nodes := rapid.IntRange(2, 9).Draw(t, "nodes")
		source, sink := 0, nodes-1
		ours := maxflow.New(nodes)
		oracle := simple.NewWeightedDirectedGraph(0, 0)
		for node := range nodes {
			oracle.AddNode(simple.Node(node))
		}
		for range rapid.IntRange(nodes, 5*nodes).Draw(t, "arcs") {
			from := rapid.IntRange(0, nodes-1).Draw(t, "from")
			to := rapid.IntRange(0, nodes-1).Draw(t, "to")
			capacity := float64(rapid.IntRange(0, 8).Draw(t, "quarters")) / 4
			ours.AddArc(from, to, capacity)
			if from != to {
				parallel, _ := oracle.Weight(int64(from), int64(to))
				oracle.SetWeightedEdge(oracle.NewWeightedEdge(simple.Node(from), simple.Node(to), parallel+capacity))
			}
		}
		want := network.MaxFlowDinic(oracle, simple.Node(source), simple.Node(sink), 1e-12)
		flow, sinkSide := ours.Cut(source, sink)
		across := 0.0
		for edges := oracle.WeightedEdges(); edges.Next(); {
			if e := edges.WeightedEdge(); !sinkSide[e.From().ID()] && sinkSide[e.To().ID()] {
				across += e.Weight()
			}
		}
		if flow != want || across != want || sinkSide[source] || !sinkSide[sink] {
			t.Fatalf("got a flow of %v and the cut %v of %v; want %v", flow, sinkSide, across, want)
		}
	})
}

// The shortest path 0-1-2-5 blocks both others, so its flow on 1-2 must be sent back.
func TestFlowIsRerouted(t *testing.T) {
	n := maxflow.New(8)
	for _, arc := range [][2]int{{0, 1}, {1, 2}, {2, 5}, {0, 3}, {3, 4}, {4, 2}, {1, 6}, {6, 7}, {7, 5}} {
		n.AddArc(arc[0], arc[1], 1)
	}
	if flow, _ := n.Cut(0, 5); flow != 2 {
		t.Errorf("got %v, want 2", flow)
	}
}
