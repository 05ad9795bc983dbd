package compact_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/lp"
)

type fleet struct{ cars, vans int }

// fleetModel has a variable for the cars, and then one for the vans.
type fleetModel struct{ program *lp.Model }

func (m fleetModel) LP() *lp.Model { return m.program }

func (fleetModel) Encode(f *fleet) ([]float64, error) {
	return []float64{float64(f.cars), float64(f.vans)}, nil
}

func (fleetModel) Decode(point []float64) (*fleet, error) {
	return &fleet{int(point[0]), int(point[1])}, nil
}

func ExampleSolve() {
	m := lp.NewModel("fleet", lp.Minimize)
	cars, vans := m.Integer("cars", 0, 5), m.Integer("vans", 0, 2)
	m.SetObjective(lp.Expr{}.Plus(30, cars).Plus(80, vans), 0)
	m.AtLeast("seats", lp.Expr{}.Plus(4, cars).Plus(15, vans), 22)

	start := &fleet{vans: 2}
	best, outcome, err := compact.Solve(context.Background(), fleetModel{m}, nil, start, formulation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v, bound %v, start taken: %v\n", *best, outcome.Bound, outcome.StartTaken)
	// Output: {cars:2 vans:1}, bound 140, start taken: true
}
