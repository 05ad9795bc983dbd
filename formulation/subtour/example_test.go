package subtour_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation/subtour"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
	"github.com/carona/carona/lp/highs"
)

// shortestTour is the assignment relaxation of a tour of cities on a line. Node 4 is the return to city 0.
// Its optimum, 4, has two loops.
func shortestTour() (*lp.Model, *subtour.Path) {
	position := []float64{0, 1, 10, 11, 0}
	m := lp.NewModel("line", lp.Minimize)
	path := subtour.NewPath(5, 0, 4, true)
	for from := range 4 {
		for to := 1; to <= 4; to++ {
			if to != from {
				x := m.Binary("")
				m.SetCost(x, max(position[to]-position[from], position[from]-position[to]))
				path.AddArc(from, to, x)
			}
		}
	}
	for city := range 4 {
		m.Equal("leave", path.Leaving(city), 1)
		m.Equal("enter", path.Entering(city+1), 1)
	}
	return m, path
}

func solve(m *lp.Model, path *subtour.Path, cuts cutloop.Separator) {
	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	result, err := cutloop.Solve(context.Background(), solver, m, cuts, lp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	nodes, err := path.Decode(result.Values)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective, "through", len(nodes)-1, "cities")
}

func ExamplePath_Cuts() {
	m, path := shortestTour()
	solve(m, path, path.Cuts)
	// Output: optimal 22 through 4 cities
}

func ExamplePath_AddMTZ() {
	m, path := shortestTour()
	path.AddMTZ(m, "order")
	solve(m, path, nil)
	// Output: optimal 22 through 4 cities
}
