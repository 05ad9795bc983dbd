// Binpacking packs items into the fewest bins by branch-and-price, to show how to bring a pricer of your own to
// package setpack. Run it with "go run ./examples/binpacking".
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/carona/carona/formulation/setpack"
)

func main() {
	sizes := []int{49, 41, 34, 33, 29, 26, 26, 22, 20, 19, 57, 44, 38, 31, 31}
	const capacity = 100
	result, err := setpack.Solve(context.Background(), binPacking(sizes, capacity), setpack.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v bins, and no packing has fewer than %v\n", -result.Value, -result.Bound)
	for _, bin := range result.Columns {
		var contents []int
		for _, item := range bin.Items {
			contents = append(contents, sizes[item])
		}
		fmt.Println(contents)
	}
}

// binPacking has one group, the bins. A column is the contents of a bin, and costs 1. Every item must be packed.
func binPacking(sizes []int, capacity int) *setpack.Problem {
	p := &setpack.Problem{
		Fleet:     []int{len(sizes)},
		MaxCost:   1,
		Integral:  true,
		NewPricer: func() setpack.Pricer { return knapsack{sizes, capacity} },
	}
	for range sizes {
		p.Items = append(p.Items, setpack.Item{Required: true})
	}
	return p
}

// knapsack finds the most profitable contents of a bin, by depth-first branch and bound.
type knapsack struct {
	sizes    []int
	capacity int
}

func (k knapsack) Price(ctx context.Context, q *setpack.PricingProblem) (remainingBound float64) {
	// bestRate has, for each item, the most profit that a unit of room can earn from that item on.
	bestRate := make([]float64, len(k.sizes)+1)
	for i := len(k.sizes) - 1; i >= 0; i-- {
		bestRate[i] = max(bestRate[i+1], q.ItemProfits[i]/float64(k.sizes[i]))
	}
	var extend func(contents []int32, first, room int, profit float64)
	extend = func(contents []int32, first, room int, profit float64) {
		for i := first; i < len(k.sizes) && ctx.Err() == nil; i++ {
			if profit+bestRate[i]*float64(room)-1 <= q.Threshold() {
				return
			}
			if k.sizes[i] > room || q.ItemProfits[i] == setpack.Banned {
				continue
			}
			contents := append(contents, int32(i))
			// Value is -Inf for contents that a branch forbids, and AddColumn ignores a value that is too low.
			q.AddColumn(contents, 1, q.Value(contents, 1))
			extend(contents, i+1, room-k.sizes[i], profit+q.ItemProfits[i])
		}
	}
	extend(nil, 0, k.capacity, 0)
	if ctx.Err() != nil {
		return math.Inf(1) // The search was cut short, so nothing is known of the other columns.
	}
	return math.Inf(-1)
}
