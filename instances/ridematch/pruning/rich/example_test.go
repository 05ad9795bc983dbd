package rich_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/internal/testkit"
)

// Passenger 1 is due an hour after the drivers, so no driver is left for them.
// The way past the other two is 400 m longer than the direct road, in each direction.
func ExampleNetwork_Prune() {
	network, err := rich.NewNetwork(testkit.Bypass())
	if err != nil {
		log.Fatal(err)
	}
	pruned, err := network.Prune(context.Background(), 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pruned.CandidatePassengers(0), pruned.CandidateDrivers(1))

	order := []int32{0, 2}
	fmt.Println(network.Objective(pruned.Detour(0, rich.Route{Out: order, Home: order})))
	// Output:
	// [0 2] []
	// 800
}
