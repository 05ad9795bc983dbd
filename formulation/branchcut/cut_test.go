package branchcut

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

// halfAndHalf is the mean of two random ways to cover the cities with cycles, or the classic point that
// breaks a comb: two triangles of value 1/2, joined by three paths of value 1.
func halfAndHalf(r *rand.Rand, cities int) *support {
	s := &support{}
	var edges []edge
	add := func(from, to int, value float64) {
		edges = append(edges, edge{from, to})
		s.values = append(s.values, value)
	}
	if order := r.Perm(cities); r.IntN(2) == 0 {
		for k := range 3 {
			add(order[k], order[(k+1)%3], 0.5)
			add(order[3+k], order[3+(k+1)%3], 0.5)
			path := []int{order[k]}
			if 6+k < cities {
				path = append(path, order[6+k])
			}
			path = append(path, order[3+k])
			for at := range len(path) - 1 {
				add(path[at], path[at+1], 1)
			}
		}
	} else {
		for range 2 {
			order, split := r.Perm(cities), 3+r.IntN(cities-5)
			for _, cycle := range [][]int{order[:split], order[split:]} {
				for at, city := range cycle {
					add(city, cycle[(at+1)%len(cycle)], 0.5)
				}
			}
		}
	}
	s.graph = newGraph(cities, edges)
	return s
}

// eachTour calls visit with every tour that begins with path.
func eachTour(cities int, path []int, visit func(*graph)) {
	for city := range cities {
		if !slices.Contains(path, city) {
			eachTour(cities, append(path, city), visit)
		}
	}
	if len(path) == cities {
		var edges []edge
		for at, city := range path {
			edges = append(edges, edge{city, path[(at+1)%cities]})
		}
		visit(newGraph(cities, edges))
	}
}

func TestNoCutExcludesATour(t *testing.T) {
	var subtours, combs int
	testkit.Check(t, 60, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		cities := 6 + random.IntN(3)
		point := halfAndHalf(random, cities)
		var pool cutPool
		separateSubtours(t.Context(), point.undirected(), cities, &pool)
		separateCombs(t.Context(), point.undirected(), cities, &pool, random)
		for _, c := range pool.violated(point, len(pool.cuts)) {
			if len(c.sets) == 1 {
				subtours++
			} else {
				combs++
			}
		}
		eachTour(cities, []int{0}, func(tour *graph) {
			for _, c := range pool.cuts {
				sum := 0.0
				tour.eachTerm(c, func(int) { sum++ })
				if sum > c.limit {
					t.Fatalf("%+v excludes the tour %v", c, tour.edges)
				}
			}
		})
	})
	if subtours == 0 || combs == 0 {
		t.Errorf("%d subtour and %d comb inequalities were violated", subtours, combs)
	}
}
