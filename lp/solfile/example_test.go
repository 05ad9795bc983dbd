package solfile_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/solfile"
)

func ExampleRead() {
	m := lp.NewModel("fleet", lp.Minimize)
	cars, vans := m.Integer("cars", 0, 5), m.Integer("vans", 0, 2)
	m.SetObjective(lp.Expr{}.Plus(30, cars).Plus(80, vans), 0)
	m.AtLeast("seats", lp.Expr{}.Plus(4, cars).Plus(15, vans), 22)

	file, err := solfile.Read(strings.NewReader("# Objective value = 140\nvans 1\ncars 2\n"), "gurobi.sol")
	if err != nil {
		log.Fatal(err)
	}
	values, err := file.Values(m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(values, m.Check(values))
	// Output: [2 1] <nil>
}
