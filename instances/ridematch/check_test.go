package ridematch_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/testkit"
)

func villageOptimum() *ridematch.Solution {
	return &ridematch.Solution{
		Routes: []ridematch.Route{
			{Driver: 0, Path: []int{0, 1, 4, 1, 2, 3}, Pickups: []ridematch.Pickup{{Passenger: 0, Point: 4}}},
			{Driver: 1, Path: []int{5, 3}, Pickups: []ridematch.Pickup{{Passenger: 1, Point: 5}}},
		},
		Unserved: []ridematch.Unserved{{Passenger: 2}},
	}
}

func ExampleCheck() {
	solution := villageOptimum()
	fmt.Printf("%+v\n", ridematch.Check(testkit.Village(), solution))
	solution.Routes[1].Path = []int{5, 3, 2, 3}
	fmt.Println(ridematch.Check(testkit.Village(), solution).Violations)
	// Output:
	// {Violations:[] Served:2 Length:700 Objective:1300}
	// [max_length: routes[1]: driver 1 has a route of length 400 m, over their limit of 300 m]
}

func TestCheckNamesEachViolation(t *testing.T) {
	type solution = *ridematch.Solution
	for _, c := range []struct {
		want  []string
		spoil func(solution)
	}{
		{[]string{"missing_route"}, func(s solution) { s.Routes = s.Routes[:1] }},
		{[]string{"unknown_driver", "missing_route"}, func(s solution) { s.Routes[1].Driver = -1 }},
		{[]string{"repeated_driver"}, func(s solution) {
			s.Routes = append(s.Routes, ridematch.Route{Driver: 1, Path: []int{5, 3}})
		}},
		{[]string{"origin"}, func(s solution) { s.Routes[0].Path = s.Routes[0].Path[1:] }},
		{[]string{"destination"}, func(s solution) { s.Routes[1].Path = []int{5} }},
		{[]string{"origin", "destination", "off_route"}, func(s solution) { s.Routes[1].Path = nil }},
		{[]string{"no_road"}, func(s solution) { s.Routes[0].Path = []int{0, 4, 1, 2, 3} }},
		{[]string{"no_road", "no_road"}, func(s solution) { s.Routes[1].Path = []int{5, 99, 3} }},
		{[]string{"off_route"}, func(s solution) { s.Routes[0].Path = []int{0, 1, 2, 3} }},
		{[]string{"not_their_point"}, func(s solution) { s.Routes[0].Pickups[0].Point = 2 }},
		{[]string{"pickup_at_destination", "not_their_point"}, func(s solution) { s.Routes[1].Pickups[0].Point = 3 }},
		{[]string{"unknown_passenger"}, func(s solution) { s.Routes[0].Pickups[0].Passenger = 3 }},
		{[]string{"served_and_unserved"}, func(s solution) { s.Unserved[0].Passenger = 1 }},
		{[]string{"seats", "picked_up_twice"}, func(s solution) {
			s.Routes[0].Pickups = append(s.Routes[0].Pickups, ridematch.Pickup{Passenger: 1, Point: 1})
		}},
	} {
		s := villageOptimum()
		c.spoil(s)
		var got []string
		for _, v := range ridematch.Check(testkit.Village(), s).Violations {
			got = append(got, v.Rule)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("got %v, want %v", got, c.want)
		}
	}
}
