package main

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// fewestBins tries each item in every bin that is open, and in a new one.
func fewestBins(sizes, loads []int, capacity int) int {
	if len(sizes) == 0 {
		return len(loads)
	}
	fewest := fewestBins(sizes[1:], append(slices.Clip(loads), sizes[0]), capacity)
	for bin := range loads {
		if loads[bin]+sizes[0] <= capacity {
			loads[bin] += sizes[0]
			fewest = min(fewest, fewestBins(sizes[1:], loads, capacity))
			loads[bin] -= sizes[0]
		}
	}
	return fewest
}

func TestPackingsAgreeWithExhaustiveSearch(t *testing.T) {
	const capacity = 100
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 40, rapid.SliceOfN(rapid.IntRange(18, 70), 6, 11), func(t *rapid.T, sizes []int) {
			r := testkit.Must(setpack.Solve(t.Context(), binPacking(sizes, capacity), setpack.Options{Solver: solver}))
			want := fewestBins(sizes, nil, capacity)
			if len(r.Columns) != want || r.Bound != -float64(want) {
				t.Fatalf("%d bins, with a bound of %v; want %d", len(r.Columns), -r.Bound, want)
			}
			var packed []int32
			for _, bin := range r.Columns {
				load := 0
				for _, item := range bin.Items {
					load += sizes[item]
				}
				if load > capacity {
					t.Fatalf("the bin %v holds %d", bin.Items, load)
				}
				packed = append(packed, bin.Items...)
			}
			slices.Sort(packed)
			if len(packed) != len(sizes) || len(slices.Compact(packed)) != len(sizes) {
				t.Fatalf("the items packed are %v", packed)
			}
		})
	})
}
