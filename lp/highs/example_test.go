package highs_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
)

func ExampleLoad() {
	m := lp.NewModel("fleet", lp.Minimize)
	cars, vans := m.Integer("cars", 0, 5), m.Integer("vans", 0, 2)
	m.SetObjective(lp.Expr{}.Plus(30, cars).Plus(80, vans), 0)
	m.AtLeast("seats", lp.Expr{}.Plus(4, cars).Plus(15, vans), 22)

	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	result, err := lp.Solve(context.Background(), solver, m, lp.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective, result.Values[cars], result.Values[vans])
	// Output: optimal 140 2 1
}
