package roads_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"github.com/carona/carona/instances/internal/checkpath"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

// testKMH makes a metre take a second.
const testKMH = 3.6

// smallGraphs have few distinct lengths and times, so that paths tie often. They have
// loops, parallel arcs, arcs that cost nothing, and arcs with no time of their own.
var smallGraphs = rapid.Custom(func(t *rapid.T) *roads.Graph {
	nodes := rapid.IntRange(1, 12).Draw(t, "nodes")
	arcs := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) roads.Arc {
		return roads.Arc{
			From:       rapid.IntRange(0, nodes-1).Draw(t, "from"),
			To:         rapid.IntRange(0, nodes-1).Draw(t, "to"),
			Metres:     float64(rapid.IntRange(0, 4).Draw(t, "metres")),
			Seconds:    float64(rapid.IntRange(0, 4).Draw(t, "seconds")),
			HasSeconds: rapid.Bool().Draw(t, "timed"),
		}
	}), nodes, 4*nodes).Draw(t, "arcs")
	return testkit.Must(roads.New("", make([]roads.Node, nodes), arcs))
})

// gonumLegs returns gonum's legs between all pairs. It folds both measures into one weight, in which
// a unit of the first outweighs any amount of the second that a small graph can have.
func gonumLegs(g *roads.Graph, opts roads.RouterOptions) func(from, to int) roads.Leg {
	const outweighs = 1024
	oracle := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for node := range g.NumNodes() {
		oracle.AddNode(simple.Node(node))
	}
	for i := range g.NumArcs() {
		a := g.Arc(i)
		if !a.HasSeconds {
			a.Seconds = a.Metres
		}
		if opts.Reversed {
			a.From, a.To = a.To, a.From
		}
		weight := outweighs*a.Metres + a.Seconds
		if opts.Quickest {
			weight = outweighs*a.Seconds + a.Metres
		}
		if known, _ := oracle.Weight(int64(a.From), int64(a.To)); weight < known {
			oracle.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(a.From), T: simple.Node(a.To), W: weight})
		}
	}
	all := path.DijkstraAllPaths(oracle)
	return func(from, to int) roads.Leg {
		weight := all.Weight(int64(from), int64(to))
		first, second := math.Floor(weight/outweighs), math.Mod(weight, outweighs)
		switch {
		case from == to:
			return roads.Leg{}
		case math.IsInf(weight, 1):
			return roads.NoLeg()
		case opts.Quickest:
			return roads.Leg{Metres: second, Seconds: first}
		}
		return roads.Leg{Metres: first, Seconds: second}
	}
}

func sameLeg(a, b roads.Leg) bool {
	return a == b || math.Abs(a.Metres-b.Metres)+math.Abs(a.Seconds-b.Seconds) < 1e-9
}

func TestRouterAgreesWithGonum(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		g := smallGraphs.Draw(t, "graph")
		opts := roads.RouterOptions{KMH: testKMH}
		opts.Quickest = rapid.Bool().Draw(t, "quickest")
		opts.Reversed = rapid.Bool().Draw(t, "reversed")
		goal := rapid.IntRange(roads.NoGoal, g.NumNodes()-1).Draw(t, "goal")
		limit := rapid.SampledFrom([]float64{math.Inf(1), 0, 2, 5}).Draw(t, "limit")
		want := gonumLegs(g, opts)
		router := roads.NewRouter(g, goal, opts)
		search := router.NewSearch()
		for from := range g.NumNodes() {
			if goal != roads.NoGoal && !sameLeg(router.ToGoal(from), want(from, goal)) {
				t.Fatalf("from %d to the goal: got %v, want %v", from, router.ToGoal(from), want(from, goal))
			}
			search.Within(from, limit)
			reached := slices.Collect(search.Reached())
			for to := range g.NumNodes() {
				leg := want(from, to)
				var onward roads.Leg
				if goal != roads.NoGoal {
					onward = want(to, goal)
				}
				whole := leg.Metres + onward.Metres
				if opts.Quickest {
					whole = leg.Seconds + onward.Seconds
				}
				if whole > limit || !onward.Exists() {
					leg = roads.NoLeg()
				}
				if !sameLeg(search.To(to), leg) || slices.Contains(reached, to) != leg.Exists() {
					t.Fatalf("from %d to %d: got %v, want %v; reached %v", from, to, search.To(to), leg, reached)
				}
			}
		}
	})
}

func TestThroughFollowsArcsAndAgreesWithGonum(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		g := smallGraphs.Draw(t, "graph")
		opts := roads.RouterOptions{Quickest: rapid.Bool().Draw(t, "quickest"), KMH: testKMH}
		stops := rapid.SliceOfN(rapid.IntRange(0, g.NumNodes()-1), 1, 4).Draw(t, "stops")
		oracle := gonumLegs(g, opts)
		total := func(nodes []int) (sum roads.Leg) {
			for n := 1; n < len(nodes); n++ {
				sum.Metres += oracle(nodes[n-1], nodes[n]).Metres
				sum.Seconds += oracle(nodes[n-1], nodes[n]).Seconds
			}
			return sum
		}
		got := roads.NewRouter(g, stops[len(stops)-1], opts).NewSearch().Through(stops)
		if !sameLeg(got.Leg, total(stops)) || got.Exists() && !sameLeg(got.Leg, total(got.Nodes)) {
			t.Fatalf("got %+v, want %v", got, total(stops))
		}
		for n, at := range got.Stops {
			if got.Nodes[at] != stops[n] {
				t.Fatalf("stop %d is misplaced in %+v", n, got)
			}
		}
		for n := 1; n < len(got.Nodes); n++ {
			if _, found := g.Between(got.Nodes[n-1], got.Nodes[n]); !found {
				t.Fatalf("%v has no arc into its node %d", got.Nodes, n)
			}
		}
	})
}

func TestTheChecksOwnSearchAgreesWithGonum(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		g := smallGraphs.Draw(t, "graph")
		quickest := rapid.Bool().Draw(t, "quickest")
		want := gonumLegs(g, roads.RouterOptions{Quickest: quickest})
		finder := checkpath.New(g, testKMH, quickest)
		for to := range g.NumNodes() {
			for from, got := range finder.AllTo(to) {
				if !sameLeg(got, want(from, to)) || !sameLeg(finder.Between(from, to), got) {
					t.Fatalf("from %d to %d: got %v, want %v", from, to, got, want(from, to))
				}
			}
		}
	})
}

func TestZeroValuesHaveNoPaths(t *testing.T) {
	town := testkit.Must(roads.Town(4, 1))
	for name, router := range map[string]*roads.Router{
		"zero router": {},
		"nil graph":   roads.NewRouter(nil, 0, roads.RouterOptions{}),
		"zero graph":  roads.NewRouter(&roads.Graph{}, 0, roads.RouterOptions{}),
		"absent goal": roads.NewRouter(town, 99, roads.RouterOptions{}),
	} {
		for _, search := range []*roads.Search{router.NewSearch(), {}} {
			search.Within(0, 100)
			found := slices.Collect(search.Reached())
			if router.ToGoal(0).Exists() || search.To(0).Exists() || search.Between(0, 1).Exists() || found != nil {
				t.Errorf("%s: there is a path", name)
			}
		}
	}
	if metres := new(roads.Graph).MetresTo(0); len(metres) != 0 {
		t.Errorf("an empty graph has the distances %v", metres)
	}
}

func ExampleRouter() {
	// A slow street from 0 to 2, and a bypass through 1.
	g, _ := roads.New("", make([]roads.Node, 3), []roads.Arc{
		{From: 0, To: 2, Metres: 1000}, // at the default of 30 km/h
		{From: 0, To: 1, Metres: 800, Seconds: 40, HasSeconds: true},
		{From: 1, To: 2, Metres: 800, Seconds: 40, HasSeconds: true},
	})
	for _, opts := range []roads.RouterOptions{{}, {Quickest: true}} {
		path := roads.NewRouter(g, 2, opts).NewSearch().Through([]int{0, 2})
		fmt.Println(path.Nodes, path.Metres, "m", path.Seconds, "s")
	}
	// Output:
	// [0 2] 1000 m 120 s
	// [0 1 2] 1600 m 80 s
}
