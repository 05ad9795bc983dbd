// Tsp solves a travelling-salesman problem with package cutloop, to show how to
// bring a formulation of your own. Run it with "go run ./examples/tsp".
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"time"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
	"github.com/carona/carona/lp/highs"
)

func main() {
	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	t := newTour(randomCities(60, 1))
	r, err := cutloop.Solve(context.Background(), solver, t.model, t.forbidSubtours, lp.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: length %v, bound %v, LP bound %v, %d cuts\n", r.Status, r.Objective, r.Bound, r.LPBound, r.Cuts)
	if r.HasSolution() {
		fmt.Println(t.reach(0, r.Values, make([]bool, len(t.edge))))
	}
}

type city struct{ x, y float64 }

func (a city) to(b city) float64 { return math.Round(math.Hypot(a.x-b.x, a.y-b.y)) }

func randomCities(count int, seed uint64) []city {
	random, cities := rand.New(rand.NewPCG(seed, 0)), make([]city, count)
	for i := range cities {
		cities[i] = city{1000 * random.Float64(), 1000 * random.Float64()}
	}
	return cities
}

// tour is the model without its subtour rows: every city has two edges.
type tour struct {
	model *lp.Model
	edge  [][]lp.Var // edge[i][j], for j < i
}

func newTour(cities []city) *tour {
	t := &tour{model: lp.NewModel("tsp", lp.Minimize), edge: make([][]lp.Var, len(cities))}
	touching := make([]lp.Expr, len(cities))
	for i := range cities {
		for j := range i {
			used := t.model.Binary(fmt.Sprintf("x_%d_%d", i, j))
			t.model.SetCost(used, cities[i].to(cities[j]))
			t.edge[i] = append(t.edge[i], used)
			touching[i] = touching[i].Plus(1, used)
			touching[j] = touching[j].Plus(1, used)
		}
	}
	for i, edges := range touching {
		t.model.Equal(fmt.Sprintf("degree_%d", i), edges, 2)
	}
	return t
}

// forbidSubtours is the separator: a group of cities with no edge to the rest may have one edge fewer than it has
// cities.
func (t *tour) forbidSubtours(_ context.Context, point []float64) ([]lp.Constraint, error) {
	var cuts []lp.Constraint
	seen := make([]bool, len(t.edge))
	for first := range t.edge {
		group := t.reach(first, point, seen)
		if len(group) == 0 || len(group) == len(t.edge) {
			continue
		}
		var inside lp.Expr
		for n, i := range group {
			for _, j := range group[:n] {
				inside = inside.Plus(1, t.between(i, j))
			}
		}
		cuts = append(cuts, inside.AtMost(float64(len(group)-1)))
	}
	return cuts, nil
}

func (t *tour) between(i, j int) lp.Var { return t.edge[max(i, j)][min(i, j)] }

// reach lists the cities not yet seen that the point joins to one, depth first.
func (t *tour) reach(from int, point []float64, seen []bool) []int {
	if seen[from] {
		return nil
	}
	seen[from] = true
	group := []int{from}
	for to := range t.edge {
		if to != from && point[t.between(from, to)] > 1e-6 {
			group = append(group, t.reach(to, point, seen)...)
		}
	}
	return group
}
