// Sideconstraint adds a rule of its own to the carpool model of Balardino and Santos: two passengers
// who are given the same car must ride apart. It solves the model before and after.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// Both passengers live on the first driver's way to node 4. The second driver would need a detour of 300 m.
const street = `{"problem": "ridematch", "destination": 4, "prize": 1000,
 "distance": [[0, null, 100, null, null],
              [null, 0, null, 500, 300],
              [null, null, 0, 100, null],
              [null, null, null, 0, 100],
              [null, null, null, null, 0]],
 "drivers": [{"origin": 0, "seats": 2, "max_length": 400}, {"origin": 1, "seats": 2, "max_length": 700}],
 "passengers": [{"origin": 2, "points": [2]}, {"origin": 3, "points": [3]}]}`

func main() {
	ctx := context.Background()
	in, err := ridematch.Read(strings.NewReader(street), "street")
	if err != nil {
		log.Fatal(err)
	}
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := arcflow.Build(ctx, pruned, arcflow.Flow)
	if err != nil {
		log.Fatal(err)
	}
	solve(ctx, "as published", in, model)

	for driver := range in.Drivers {
		both := model.Takes(driver, 0).PlusExpr(1, model.Takes(driver, 1))
		model.LP().AtMost(fmt.Sprint("apart_", driver), both, 1)
	}
	solve(ctx, "0 and 1 apart", in, model)
}

func solve(ctx context.Context, title string, in *ridematch.Instance, model *arcflow.Model) {
	solution, outcome, err := model.Solve(ctx, nil, formulation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if solution == nil {
		log.Fatalf("%s: there is no solution", title)
	}
	fmt.Printf("%s: objective %.6g, bound %.6g\n", title, ridematch.Check(in, solution).Objective, outcome.Bound)
	for _, route := range solution.Routes {
		var passengers []int
		for _, pickup := range route.Pickups {
			passengers = append(passengers, pickup.Passenger)
		}
		fmt.Printf("  driver %d takes %v\n", route.Driver, passengers)
	}
}
