package oropt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/testkit"
)

func randomCosts(cities int, asymmetric bool) *Costs {
	in := testkit.Must(tour.Generate(tour.Recipe{Cities: cities, Capacity: 1, Asymmetric: asymmetric, Seed: 1}))
	return NewCosts(cities, !asymmetric, func(from, to int) float64 { return in.Costs[from][to] })
}

// lengthAfter runs a search from the cities in order, and checks that it returns a path through them all.
func lengthAfter(t *testing.T, costs *Costs, search func(start []int, random *rand.Rand) []int) float64 {
	t.Helper()
	start := make([]int, costs.cities+1)
	for city := range start {
		start[city] = city
	}
	path := search(slices.Clone(start), rand.New(rand.NewPCG(1, 0)))
	if path[0] != 0 || path[costs.cities] != costs.cities || !slices.Equal(slices.Sorted(slices.Values(path)), start) {
		t.Fatalf("%v is not a path through every city", path)
	}
	return costs.length(path[:costs.cities])
}

func shortened(t *testing.T, costs *Costs, kicks int) float64 {
	return lengthAfter(t, costs, func(start []int, random *rand.Rand) []int {
		return Shorten(t.Context(), costs, start, kicks, random)
	})
}

func TestDescentBeatsItsStartAndKicksBeatTheDescent(t *testing.T) {
	for _, asymmetric := range []bool{false, true} {
		costs := randomCosts(60, asymmetric)
		start := lengthAfter(t, costs, func(start []int, _ *rand.Rand) []int { return start })
		descent, kicked := shortened(t, costs, 0), shortened(t, costs, 300)
		if descent >= start || kicked >= descent {
			t.Errorf("asymmetric %v: %v, then %v, then %v", asymmetric, start, descent, kicked)
		}
	}
}

func TestChainsBeatSegmentSwapsAlone(t *testing.T) {
	costs := randomCosts(60, false)
	withChains := shortened(t, costs, 0)
	costs.symmetric = false
	if without := shortened(t, costs, 0); withChains >= without {
		t.Errorf("%v with chains, and %v without", withChains, without)
	}
}

func TestPatchingBeatsTheDescent(t *testing.T) {
	costs := randomCosts(150, true)
	patched := lengthAfter(t, costs, func(start []int, random *rand.Rand) []int {
		return Search(t.Context(), randomCosts(150, true), start, 0, random)
	})
	if descent := shortened(t, costs, 0); patched > 0.97*descent {
		t.Errorf("%v with patching, and %v without", patched, descent)
	}
}
