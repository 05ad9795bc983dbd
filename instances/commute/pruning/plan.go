package pruning

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/timetable"
)

// Plan is a solution in the numbers of the riders and of [Pruned.Vehicles].
type Plan []Route

// Route is a vehicle, and its riders in the order that they board. It never changes once made.
type Route struct {
	Vehicle int
	Riders  []int32
}

// Evaluate returns the account of a route, and whether it has riders and keeps its schedule, seats and margin.
func (p *Pruned) Evaluate(r Route) (a Account, feasible bool) {
	t := p.read()
	if len(r.Riders) == 0 || r.Vehicle >= len(t.vehicles) {
		return a, false
	}
	tail := timetable.AtDestination
	next := t.legs.Hub()
	for _, i := range slices.Backward(r.Riders) {
		leg := t.legs.Leg(i, next)
		if !tail.Join(&t.riders[i].Head, leg.Metres, leg.Seconds, &tail) {
			return a, false
		}
		a.Board(&t.riders[i])
		next = i
	}
	vehicle := t.vehicles[r.Vehicle]
	a.Cost = vehicle.Cost(t.legs.Approach(vehicle.Garage, next) + tail.Metres)
	return a, a.Cost < math.Inf(1) && a.Load <= vehicle.Seats && t.objective.Pays(a.Fares, a.Cost)
}

// Total returns the account of a plan of feasible routes.
func (p *Pruned) Total(plan Plan) (total Account) {
	for _, r := range plan {
		a, _ := p.Evaluate(r)
		total.Add(a)
	}
	return total
}

// Plan converts a solution, which may be nil. It may lack required passengers, but must be feasible otherwise.
func (p *Pruned) Plan(s *commute.Solution) (Plan, error) {
	if p.Err() != nil || s == nil {
		return nil, p.Err()
	}
	for _, v := range commute.Check(p.Instance(), s).Violations {
		if v.Rule != "required" {
			return nil, fmt.Errorf("the start is not a solution of this instance: %v", v)
		}
	}
	var plan Plan
	for _, given := range s.Routes {
		route, converted := p.convert(given)
		if !converted {
			return nil, errors.New("the start is feasible only by rounding")
		}
		plan = append(plan, route)
	}
	return plan, nil
}

// convert renumbers a route. If its vehicle was pruned, the cheapest unlimited one takes over, which is no dearer.
func (p *Pruned) convert(given commute.Route) (r Route, converted bool) {
	t := p.tables
	byPassenger := func(r Rider, passenger int) int { return r.Passenger - passenger }
	for _, passenger := range given.Passengers {
		i, found := slices.BinarySearchFunc(t.riders, passenger, byPassenger)
		if !found {
			return r, false
		}
		r.Riders = append(r.Riders, int32(i))
	}
	least := math.Inf(1)
	for k, v := range t.vehicles {
		account, feasible := p.Evaluate(Route{Vehicle: k, Riders: r.Riders})
		if t.instance.Vehicles[v.Type].Name == given.Vehicle {
			r.Vehicle = k
			return r, feasible
		}
		if feasible && v.Count == Unlimited && account.Cost < least {
			r.Vehicle = k
			least = account.Cost
		}
	}
	return r, least < math.Inf(1)
}

// Solution converts a plan. Its routes are in the order of their first passengers, and have no derived fields.
func (p *Pruned) Solution(plan Plan) *commute.Solution {
	t := p.read()
	s := &commute.Solution{Routes: []commute.Route{}}
	for _, r := range plan {
		if len(r.Riders) == 0 {
			continue
		}
		route := commute.Route{Vehicle: t.instance.Vehicles[t.vehicles[r.Vehicle].Type].Name}
		for _, i := range r.Riders {
			route.Passengers = append(route.Passengers, t.riders[i].Passenger)
		}
		s.Routes = append(s.Routes, route)
	}
	slices.SortFunc(s.Routes, func(a, b commute.Route) int { return a.Passengers[0] - b.Passengers[0] })
	return s
}
