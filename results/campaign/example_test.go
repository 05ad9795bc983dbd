package campaign_test

import (
	"fmt"
	"log"

	"github.com/carona/carona/results/campaign"
)

// The folder is what "carona bench village.json --methods exact,greedy -o study" saves.
func ExampleOpen() {
	c, err := campaign.Open("testdata/study")
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range c.Entries {
		fmt.Println(run.Bench.Instance.Name, run.Bench.Label, run.Status, *run.Objective)
	}
	// Output:
	// village exact optimal 1300
	// village greedy feasible 500
}
