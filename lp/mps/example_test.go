package mps_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/mps"
)

func ExampleWrite() {
	m := lp.NewModel("fleet", lp.Minimize)
	cars, vans := m.Integer("cars", 0, 5), m.Integer("vans", 0, 2)
	m.SetObjective(lp.Expr{}.Plus(30, cars).Plus(80, vans), 0)
	m.AtLeast("seats", lp.Expr{}.Plus(4, cars).Plus(15, vans), 22)

	var file bytes.Buffer
	if err := mps.Write(&file, m); err != nil {
		log.Fatal(err)
	}
	again, warnings, err := mps.Read(&file, "fleet.mps")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(again.Variable(vans).Name, again.Variable(vans).Cost, again.Constraint(0).Lower, warnings)
	// Output: vans 80 22 []
}
