package warmstart_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/warmstart"
)

func ExampleSolve() {
	instance, err := instances.Open("../examples/village.json")
	if err != nil {
		log.Fatal(err)
	}
	record, err := warmstart.Solve(context.Background(), instance, warmstart.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("objective", *record.Objective)
	for _, route := range record.Ridematch().Routes {
		fmt.Println(route.Driver, route.Path, route.Pickups)
	}
	fmt.Println(record.Ridematch().Unserved[0].Reason)
	// Output:
	// objective 1300
	// 0 [0 1 4 1 2 3] [{0 4}]
	// 1 [5 3] [{1 5}]
	// no driver can reach them: an extra detour of 1600 m would
}
