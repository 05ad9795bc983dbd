package cutloop_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
	"github.com/carona/carona/lp/highs"
)

// This finds the best whole point in a disc, which no finite list of rows describes.
// The program in examples/tsp forbids subtours in the same way.
func ExampleSolve() {
	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	m := lp.NewModel("disc", lp.Maximize)
	x, y := m.Integer("x", 0, 100), m.Integer("y", 0, 100)
	m.SetObjective(lp.Expr{}.Plus(3, x).Plus(4, y), 0)

	// The tangent nearest a point outside the disc of radius 10 cuts it off.
	tangent := func(_ context.Context, point []float64) ([]lp.Constraint, error) {
		distance := math.Hypot(point[x], point[y])
		if distance <= 10 {
			return nil, nil
		}
		return []lp.Constraint{lp.Expr{}.Plus(point[x]/distance, x).Plus(point[y]/distance, y).AtMost(10)}, nil
	}
	r, err := cutloop.Solve(context.Background(), solver, m, tangent, lp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Objective, r.Values)
	// Output: optimal 50 [6 8]
}
