package hubflow

import (
	"errors"
	"math"
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/timetable"
	"github.com/carona/carona/lp"
)

// Encode returns the value of each variable in a solution.
func (m *Model) Encode(s *commute.Solution) ([]float64, error) {
	if m.lp == nil {
		return nil, milp.ErrNotBuilt
	}
	plan, err := m.pruned.Plan(s)
	if err != nil {
		return nil, err
	}
	point := make([]float64, m.lp.NumVars())
	for v := range point {
		point[v] = m.lp.Variable(lp.Var(v)).Lower
	}
	for i, s := range m.stops {
		if s.pickup != absent { // Even someone who stays at home has times.
			point[s.arrival] = max(point[s.arrival], point[s.pickup]+m.riders[i].BestTail.Seconds)
			point[s.pickup] = max(point[s.pickup], point[s.arrival]-m.riders[i].MaxSeconds)
		}
	}
	for _, route := range plan {
		for _, v := range m.variables(route) {
			point[v] = 1
		}
		m.setLabels(route, point)
	}
	return point, nil
}

// variables returns the start and the legs of a route.
func (m *Model) variables(route pruning.Route) []lp.Var {
	vars := []lp.Var{m.stops[route.Riders[0]].first[route.Vehicle]}
	next := m.legs.Hub()
	for _, i := range slices.Backward(route.Riders) {
		vars = append(vars, m.arc(i, next).x[route.Vehicle])
		next = i
	}
	return vars
}

// setLabels sets the labels of a route, on the schedule with the latest arrival.
func (m *Model) setLabels(route pruning.Route, point []float64) {
	set := func(v lp.Var, x float64) {
		if v != absent {
			point[v] = x
		}
	}
	tails := make([]timetable.Tail, len(route.Riders))
	rest, next := &timetable.AtDestination, m.legs.Hub()
	latest := lp.Inf
	for at, i := range slices.Backward(route.Riders) {
		leg := m.legs.Leg(i, next)
		tails[at].Join(&m.riders[i].Head, leg.Metres, leg.Seconds, rest)
		rest, next = &tails[at], i
		if v := m.stops[i].arrival; v != absent {
			latest = min(latest, m.lp.Variable(v).Upper)
		}
	}
	arrival := max(min(latest, withoutTolerance(tails[0].LatestArrival)), tails[0].EarliestArrival)
	var onward pruning.Account
	for at, i := range slices.Backward(route.Riders) {
		s := &m.stops[i]
		onward.Board(&m.riders[i])
		set(s.rides[route.Vehicle], 1)
		set(s.load, float64(onward.Load))
		set(s.metres, tails[at].Metres)
		set(s.fares, onward.Fares)
		set(s.pickup, tails[at].Pickup(arrival))
		set(s.arrival, arrival)
		set(s.rank, float64(onward.Served))
	}
}

// withoutTolerance returns a limit as the instance gave it, before pruning added the tolerance.
func withoutTolerance(limit float64) float64 {
	return math.Round((limit-0.99*commute.Tolerance)*1e8) / 1e8
}

// Decode returns the solution that a feasible point stands for.
func (m *Model) Decode(point []float64) (*commute.Solution, error) {
	if err := milp.CheckPoint(m.lp, point); err != nil {
		return nil, err
	}
	plan, err := m.plan(point)
	if err != nil {
		return nil, err
	}
	return m.pruned.Solution(plan), nil
}

func (m *Model) plan(point []float64) (plan pruning.Plan, _ error) {
	for first := range m.legs.Hub() {
		for k, v := range m.stops[first].first {
			if point[v] < 0.5 {
				continue
			}
			route := pruning.Route{Vehicle: k}
			for i := first; i != m.legs.Hub(); {
				driven := slices.IndexFunc(m.stops[i].out, func(a *arc) bool { return point[a.x[k]] > 0.5 })
				if driven < 0 || slices.Contains(route.Riders, i) {
					return nil, errors.New("a route does not reach the hub")
				}
				route.Riders = append(route.Riders, i)
				i = m.stops[i].out[driven].to
			}
			plan = append(plan, route)
		}
	}
	return plan, nil
}
