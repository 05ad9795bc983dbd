package lpfile_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/carona/carona/lp/lpfile"
)

func ExampleReadLPSolve() {
	m, _, err := lpfile.ReadLPSolve(strings.NewReader("max: 3 x + 2 y; room: x + y <= 4; int x;"), "small.lp")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.NumVars(), m.Variable(0).Kind.Whole(), m.Constraint(0).Name, m.Objective([]float64{4, 0}))
	// Output: 2 true room 12
}
