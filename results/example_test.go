package results_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/results"
)

func ExampleCheck() {
	instance, err := instances.Open("../examples/detour.json")
	if err != nil {
		log.Fatal(err)
	}
	claimed, err := results.Read(strings.NewReader(`{"objective": 4, "solution": {"path": [0, 4, 5]}}`), "mine.json")
	if err != nil {
		log.Fatal(err)
	}
	checked, err := results.Check(instance, claimed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(checked.Violations[0].Message)
	// Output: the result claims the objective 4, but its solution gives 5
}
