package violation_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/violation"
)

func ExampleViolation() {
	in, err := social.Open("../../examples/detour.json")
	if err != nil {
		log.Fatal(err)
	}
	violations := social.Check(in, &social.Solution{Path: []int{0, 1, 5}}).Violations
	if n := slices.IndexFunc(violations, func(v violation.Violation) bool { return v.Rule == "riders" }); n >= 0 {
		fmt.Println(violations[n].Message)
	}
	// Output: the path takes 0 candidates, not 1
}
