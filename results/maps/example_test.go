package maps_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/planner"
)

func ExamplePlan_WriteGeoJSON() {
	in, err := ridematch.Open("../../examples/village.json")
	if err != nil {
		log.Fatal(err)
	}
	record, err := warmstart.Solve(context.Background(), in, warmstart.Options{Method: "search"})
	if err != nil {
		log.Fatal(err)
	}
	record.People, err = planner.Describe(in, record)
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := (maps.Plan{Instance: in, Record: record}).WriteGeoJSON(&file); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(file.String(), `"kind":"route"`), "routes")
	// Output: 2 routes
}
