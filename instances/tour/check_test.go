package tour_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/testkit"
)

func ExampleCheck() {
	in, err := tour.Open("../../examples/square.json")
	if err != nil {
		fmt.Println(err)
		return
	}
	report := tour.Check(in, &tour.Solution{Tour: []int{0, 1, 2, 3}, Passengers: []int{0, 1}})
	fmt.Println(report.Objective, report.Fares, report.Violations)
	// Output: 130 [40 40] []
}

func TestCheckNamesEachViolation(t *testing.T) {
	for _, c := range []struct {
		tour, passengers []int
		capacity         int
		rules            []string
	}{
		{[]int{1, 0, 2, 3}, nil, 3, []string{"start"}},
		{[]int{0, 1, 2, 3, 0}, nil, 3, []string{"repeat"}},
		{[]int{0, 1, 2, 4}, nil, 3, []string{"city", "unvisited"}},
		{nil, nil, 3, []string{"unvisited", "unvisited", "unvisited", "unvisited"}},
		{[]int{0, 1, 2, 3}, []int{0, 1, 1, -1}, 3, []string{"twice", "passenger"}},
		{[]int{0, 3, 2, 1}, []int{1}, 3, []string{"order"}},
		{[]int{0, 1, 2, 3}, []int{0}, 3, []string{"budget"}},              // alone, they pay 60
		{[]int{0, 1, 2, 3}, []int{0, 1}, 4, []string{"budget", "budget"}}, // the car is not full, so no discount
		{[]int{0, 1, 2, 3}, []int{0, 1}, 2, []string{"capacity"}},         // it counts the driver
		{[]int{0, 1, 2, 3}, []int{0, 1, 2}, 3, []string{"budget"}},        // the closing arc may be ridden, but not for 29
	} {
		in := testkit.Square()
		in.Capacity = c.capacity
		var rules []string
		for _, v := range tour.Check(in, &tour.Solution{Tour: c.tour, Passengers: c.passengers}).Violations {
			rules = append(rules, v.Rule)
		}
		if !slices.Equal(rules, c.rules) {
			t.Errorf("%+v: %v", c, rules)
		}
	}
}
