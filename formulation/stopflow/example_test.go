package stopflow_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation/stopflow"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

func ExampleBuild() {
	ctx := context.Background()
	instance, err := ridematch.Open("../../examples/village.json")
	if err != nil {
		log.Fatal(err)
	}
	pruned, err := pruning.Prune(ctx, instance, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := stopflow.Build(ctx, pruned)
	if err != nil {
		log.Fatal(err)
	}
	for _, term := range model.Takes(1, 1) {
		variable := model.LP().Variable(term.Var)
		fmt.Println(variable.Name, "earns", variable.Cost)
	}
	fmt.Println("driver 1 can take passenger 2:", len(model.Takes(1, 2)) > 0)
	// Output:
	// takes_1_1 earns 1000
	// driver 1 can take passenger 2: false
}
