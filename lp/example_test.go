package lp_test

import (
	"fmt"

	"github.com/carona/carona/lp"
)

// With a solver from highs.Load, lp.Solve(ctx, solver, m, lp.Options{}) would find the best point.
func ExampleModel() {
	m := lp.NewModel("fleet", lp.Minimize)
	cars, vans := m.Integer("cars", 0, 5), m.Integer("vans", 0, 2)
	m.SetObjective(lp.Expr{}.Plus(30, cars).Plus(80, vans), 0)
	m.AtLeast("seats", lp.Expr{}.Plus(4, cars).Plus(15, vans), 22)

	fmt.Println(m.Check([]float64{1, 1}))
	fmt.Println(m.Check([]float64{2, 1}), m.Objective([]float64{2, 1}))
	// Output:
	// row "seats" is 19, outside [22, +Inf]
	// <nil> 140
}
