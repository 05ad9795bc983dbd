package sheet_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"log"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/results/sheet"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/planner"
)

func ExampleWriteCSV() {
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
	if err := sheet.WriteCSV(&file, record); err != nil {
		log.Fatal(err)
	}
	rows, err := csv.NewReader(&file).ReadAll()
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range rows[1:] {
		fmt.Println(row[:3])
	}
	// Output:
	// [Driver 0 driver drives]
	// [Passenger 0 passenger rides]
	// [Driver 1 driver drives]
	// [Passenger 1 passenger rides]
	// [Passenger 2 passenger left_out]
}
