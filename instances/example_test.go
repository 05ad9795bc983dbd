package instances_test

import (
	"fmt"
	"log"

	"github.com/carona/carona/instances"
)

func ExampleOpen() {
	for _, path := range []string{"../examples/village.json", "../examples/stars.tsp"} {
		instance, err := instances.Open(path)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %T\n", instance.Kind(), instance)
	}
	// Output:
	// ridematch: *ridematch.Instance
	// tour: *tour.Instance
}
