package roads_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

func agreesWithGonum(t *testing.T, g *roads.Graph, node int) {
	oracle := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for i := range g.NumNodes() {
		oracle.AddNode(simple.Node(i))
	}
	for a := range g.NumArcs() {
		arc := g.Arc(a)
		if known, _ := oracle.Weight(int64(arc.From), int64(arc.To)); arc.Metres < known {
			oracle.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(arc.From), T: simple.Node(arc.To), W: arc.Metres})
		}
	}
	tree := path.DijkstraFrom(simple.Node(node), oracle)
	for to, got := range g.MetresFrom(node) {
		if want := tree.WeightTo(int64(to)); got != want && !(math.Abs(got-want) < 1e-6) {
			t.Fatalf("from %d to %d: got %v, want %v", node, to, got, want)
		}
		if to < 10 && g.MetresTo(to)[node] != got {
			t.Fatalf("from %d to %d: %v forwards, but %v backwards", node, to, got, g.MetresTo(to)[node])
		}
	}
}

func TestShortestPathsOnARealMap(t *testing.T) {
	agreesWithGonum(t, testkit.Must(roads.Open(testkit.Shared(t, "roads/porto-alegre.json"))), 1234)
}

func TestTownsAreConnectedAndSurviveSaving(t *testing.T) {
	oneWay := 0
	for seed := range uint64(40) {
		g := testkit.Must(roads.Town(4+int(seed*seed), seed))
		if math.IsInf(slices.Max(g.MetresFrom(0))+slices.Max(g.MetresTo(0)), 1) {
			t.Errorf("town %d is not strongly connected", seed)
		}
		for a := range g.NumArcs() {
			if _, back := g.Between(g.Arc(a).To, g.Arc(a).From); !back {
				oneWay++
			}
		}
		var read roads.Graph
		err := json.Unmarshal(testkit.Must(json.Marshal(g)), &read)
		if err != nil || !reflect.DeepEqual(g, &read) {
			t.Errorf("town %d changed in saving: %v", seed, err)
		}
	}
	if oneWay == 0 {
		t.Error("no town has a one-way street")
	}
}

func ExampleFromMatrix() {
	none := math.Inf(1)
	g, err := roads.FromMatrix([][]float64{{0, 100, 900}, {none, 0, 250.5}, {none, none, 0}}, nil)
	fmt.Println(g.MetresFrom(0), g.MetresTo(0), err)
	// Output: [0 100 350.5] [0 +Inf +Inf] <nil>
}
