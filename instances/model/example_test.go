package model_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/carona/carona/instances/model"
)

func ExampleCheck() {
	in, err := model.Read(strings.NewReader("max: 3 x + 2 y; room: x + y <= 4; x <= 3;"), "small.lp")
	if err != nil {
		log.Fatal(err)
	}
	report := model.Check(in, &model.Solution{Values: []model.Value{{Name: "x", Value: 3}, {Name: "y", Value: 2}}})
	fmt.Println(report.Objective, report.Violations)
	// Output: 13 [row: room: it comes to 5, outside [-Inf, 4]]
}
