package setpack_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/carona/carona/formulation/setpack"
)

// pairs prices cars that take any two passengers, and drive as far as the farther one lives.
type pairs struct{ distances []float64 }

func (p pairs) Price(_ context.Context, q *setpack.PricingProblem) float64 {
	for i := range int32(len(p.distances)) {
		for j := range i {
			items := []int32{j, i}
			cost := max(p.distances[i], p.distances[j])
			q.AddColumn(items, cost, q.Value(items, cost))
		}
	}
	return math.Inf(-1)
}

func ExampleSolve() {
	problem := &setpack.Problem{
		Items:     []setpack.Item{{Prize: 10}, {Prize: 10}, {Prize: 10}},
		Fleet:     []int{2},
		MaxCost:   5,
		NewPricer: func() setpack.Pricer { return pairs{distances: []float64{3, 5, 2}} },
	}
	result, err := setpack.Solve(context.Background(), problem, setpack.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Columns[0].Items, result.Value, result.Bound)
	// Output: [0 2] 17 17
}
