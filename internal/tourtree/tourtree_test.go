package tourtree_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/tourtree"
)

// bestBelow returns the cheapest leaf below a node, and checks each bound against the leaves below it.
func bestBelow(t *rapid.T, w *tourtree.Worker, n *tourtree.Node) tourtree.Leaf {
	if n.Open() == 0 {
		return w.Leaf(n)
	}
	best := tourtree.Leaf{Cost: math.Inf(1)}
	w.Expand(n, func(child *tourtree.Node) {
		if leaf := bestBelow(t, w, child); leaf.Cost < best.Cost {
			best = leaf
		}
	})
	if n.Bound > best.Cost+1e-9 {
		t.Fatalf("a node has the bound %v, and a solution of cost %v", n.Bound, best.Cost)
	}
	return best
}

func TestEveryBoundIsValidAndTheOptimumIsALeaf(t *testing.T) {
	testkit.ForAll(t, 200, testkit.Tours(1, 6, 8), func(t *rapid.T, in *tour.Instance) {
		optimum := testkit.ExhaustiveTour(in)
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
		w := tourtree.New(p, 2*optimum+1).NewWorker(nil)
		w.Cutoff = 2*optimum + 1
		leaf := bestBelow(t, w, w.Root())
		report := tour.Check(in, pruning.Plan(leaf).Solution())
		if len(report.Violations) > 0 || math.Abs(report.Objective-optimum) > 1e-9 {
			t.Errorf("the best leaf is %+v, with %+v; the optimum is %v", leaf, report, optimum)
		}
	})
}

func TestArcBoundsKeepEveryArcOfAnOptimalTour(t *testing.T) {
	excluded := 0
	testkit.ForAll(t, 200, testkit.Tours(2, 7, 0), func(t *rapid.T, in *tour.Instance) {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
		optimum := testkit.ExhaustiveTour(in)
		w := tourtree.New(p, optimum+1).NewWorker(nil)
		w.Cutoff = optimum + 1
		path := bestBelow(t, w, w.Root()).Path
		arcBound := tourtree.Relax(p, optimum, nil).ArcBounds()
		for from := range p.Cities() {
			next := path[slices.Index(path, from)+1]
			if bound := arcBound(0, from, next); bound > optimum+1e-9 {
				t.Errorf("the arc from %d to %d has the bound %v; the optimum is %v", from, next, bound, optimum)
			}
			if other := 1 + next%p.Cities(); other != from && arcBound(0, from, other) > optimum {
				excluded++
			}
		}
	})
	if excluded == 0 {
		t.Error("no arc was ever excluded")
	}
}
