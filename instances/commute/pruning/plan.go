package pruning

import (
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/commute"
)

// Plan is some routes.
type Plan []Route

// Route is one of the network's vehicles, and its riders in the order that they board. It never changes once made.
type Route struct {
	Vehicle int
	Riders  []int32
}

// Account is the sums of a route or a plan.
type Account struct {
	Served, Required, Load int
	Fares, Cost            float64
}

// Follow returns the account of a route, and whether it keeps to every rule of its own.
func (n *Pruned) Follow(r Route) (a Account, feasible bool) {
	tail, next := AtHub, n.Hub()
	for _, i := range slices.Backward(r.Riders) {
		if feasible = n.Prepend(i, next, &tail); !feasible {
			return a, false
		}
		rider := &n.Riders[i]
		if next, a.Served, a.Load, a.Fares = i, a.Served+1, a.Load+rider.Seats, a.Fares+rider.Fare; rider.Required {
			a.Required++
		}
	}
	a.Cost = n.Vehicles[r.Vehicle].Rate * tail.Metres
	return a, feasible && a.Load <= n.Vehicles[r.Vehicle].Seats && n.Pays(a.Fares, a.Cost)
}

// Add adds another account to this one.
func (a *Account) Add(other Account) {
	*a = Account{a.Served + other.Served, a.Required + other.Required, a.Load + other.Load, a.Fares + other.Fares, a.Cost + other.Cost}
}

// Total returns the account of a plan of feasible routes.
func (n *Pruned) Total(plan Plan) (total Account) {
	for _, r := range plan {
		a, _ := n.Follow(r)
		total.Add(a)
	}
	return total
}

// Value is what the methods maximise.
func (n *Pruned) Value(a Account) float64 { return n.Bonus*float64(a.Served) + a.Fares - a.Cost }

// Sign is that by which a value becomes the objective of the instance's integer program.
func (n *Pruned) Sign() float64 {
	if n.Instance.Goal == commute.Cost {
		return -1
	}
	return 1
}

// Surplus is how much more a plan could spend within the total margin.
func (n *Pruned) Surplus(a Account) float64 {
	if n.TotalShare > Open {
		return Open
	}
	return n.Credit + n.TotalShare*a.Fares - a.Cost
}

// Better ranks plans that meet the total margin. One that lacks a required rider comes after all that don't.
func (n *Pruned) Better(a, b Account) bool {
	return a.Required > b.Required || a.Required == b.Required && n.Value(a) > n.Value(b)+1e-9
}

// Complete reports whether a plan has all the required riders.
func (n *Pruned) Complete(a Account) bool { return a.Required == n.required }

// Plan converts a solution, which may be nil. It may lack required passengers, but must be feasible otherwise.
func (n *Pruned) Plan(s *commute.Solution) (plan Plan, err error) {
	if s == nil {
		return nil, nil
	}
	for _, v := range commute.Check(n.Instance, s).Violations {
		if v.Rule != "required" {
			return nil, fmt.Errorf("the start is not a solution of this instance: %v", v)
		}
	}
	for _, route := range s.Routes {
		r, known := n.route(route)
		if known {
			_, known = n.Follow(r)
		}
		if !known {
			return nil, errors.New("the start is feasible only by rounding")
		}
		plan = append(plan, r)
	}
	return plan, nil
}

// route replaces a vehicle that was pruned by one that is no dearer.
func (n *Pruned) route(route commute.Route) (r Route, known bool) {
	load := 0
	for _, passenger := range route.Passengers {
		i, found := slices.BinarySearchFunc(n.Riders, passenger, func(r Rider, passenger int) int { return r.Passenger - passenger })
		if !found {
			return r, false
		}
		r.Riders, load = append(r.Riders, int32(i)), load+n.Riders[i].Seats
	}
	if r.Vehicle = slices.IndexFunc(n.Vehicles, func(v Vehicle) bool { return n.Instance.Vehicles[v.Type].Name == route.Vehicle }); r.Vehicle < 0 {
		r.Vehicle = slices.IndexFunc(n.Vehicles, func(v Vehicle) bool { return v.Count == Unlimited && v.Seats >= load })
	}
	return r, r.Vehicle >= 0
}

// Solution converts a plan. Its routes are in the order of their first passengers, and have no derived fields.
func (n *Pruned) Solution(plan Plan) *commute.Solution {
	s := &commute.Solution{Routes: []commute.Route{}}
	for _, r := range plan {
		route := commute.Route{Vehicle: n.Instance.Vehicles[n.Vehicles[r.Vehicle].Type].Name}
		for _, i := range r.Riders {
			route.Passengers = append(route.Passengers, n.Riders[i].Passenger)
		}
		s.Routes = append(s.Routes, route)
	}
	slices.SortFunc(s.Routes, func(a, b commute.Route) int { return a.Passengers[0] - b.Passengers[0] })
	return s
}

// Barred says why no route can carry a passenger, or is empty if that is not known.
func (n *Pruned) Barred(passenger int) string { return n.barred[passenger] }
