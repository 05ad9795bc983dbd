package hubflow

import (
	"context"
	"errors"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/lp"
)

// Solve solves the model from start, which may be nil. The solution is never worse
// than the start, and is nil if there is no start and none was found.
func (m *Model) Solve(ctx context.Context, start *commute.Solution, opts formulation.Options) (*commute.Solution, formulation.Outcome, error) {
	if m.network.Bonus > 0 { // a small gap could hide a whole passenger
		opts.Gap = 0
	}
	return milp.Solve(ctx, m, m.nearMisses, start, opts)
}

// nearMisses cuts off routes that pass only because a solver's tolerance was multiplied by a big M.
func (m *Model) nearMisses(_ context.Context, point []float64) (cuts []lp.Constraint, _ error) {
	plan, err := m.plan(point)
	if err != nil {
		return nil, nil //nolint:nilerr // a fractional point has no routes
	}
	var all lp.Expr
	for _, route := range plan {
		used := lp.Sum(m.variables(route)...)
		if _, feasible := m.network.Follow(route); !feasible {
			cuts = append(cuts, used.AtMost(float64(len(used)-1)))
		}
		all = append(all, used...)
	}
	if cuts == nil && m.network.Surplus(m.network.Total(plan)) < 0 {
		count := float64(len(all))
		for _, s := range m.stops { // more routes may make up for these
			all = all.Plus(-1, s.first...)
		}
		cuts = append(cuts, all.AtMost(count-float64(len(plan))-1))
	}
	return cuts, nil
}

// variables returns the start and the legs of a route.
func (m *Model) variables(route pruning.Route) []lp.Var {
	vars, next := []lp.Var{m.stops[route.Riders[0]].first[route.Vehicle]}, m.network.Hub()
	for _, i := range slices.Backward(route.Riders) {
		vars, next = append(vars, m.link(i, next).x[route.Vehicle]), i
	}
	return vars
}

// Encode returns the value of each variable in a solution.
func (m *Model) Encode(s *commute.Solution) ([]float64, error) {
	plan, err := m.network.Plan(s)
	if err != nil {
		return nil, err
	}
	point := make([]float64, m.lp.NumVars())
	for v := range point {
		point[v] = m.lp.Variable(lp.Var(v)).Lower
	}
	for i, s := range m.stops {
		if s.pickup != absent { // even one who stays at home has times
			point[s.arrival] = max(point[s.arrival], point[s.pickup]+m.network.Riders[i].Least.Seconds)
		}
	}
	for _, route := range plan {
		for _, v := range m.variables(route) {
			point[v] = 1
		}
		m.label(route, point)
	}
	return point, nil
}

// label sets the labels of a route, on the schedule with the latest arrival.
func (m *Model) label(route pruning.Route, point []float64) {
	n := m.network
	set := func(v lp.Var, x float64) {
		if v != absent {
			point[v] = x
		}
	}
	tails, tail, next := make([]pruning.Tail, len(route.Riders)), pruning.AtHub, n.Hub()
	latest := lp.Inf
	for at, i := range slices.Backward(route.Riders) {
		n.Prepend(i, next, &tail)
		if tails[at], next = tail, i; m.stops[i].arrival != absent {
			latest = min(latest, m.lp.Variable(m.stops[i].arrival).Upper)
		}
	}
	arrival, load, fares := max(min(latest, plain(tail.Closes)), tail.Opens), 0, 0.0
	for at, i := range slices.Backward(route.Riders) {
		s := &m.stops[i]
		load, fares = load+n.Riders[i].Seats, fares+n.Riders[i].Fare
		set(s.rides[route.Vehicle], 1)
		set(s.load, float64(load))
		set(s.metres, tails[at].Metres)
		set(s.fares, fares)
		set(s.pickup, min(tails[at].Leaves, arrival-tails[at].Seconds))
		set(s.arrival, arrival)
		set(s.rank, float64(len(route.Riders)-at))
	}
}

// Decode returns the solution that a feasible point stands for.
func (m *Model) Decode(point []float64) (*commute.Solution, error) {
	plan, err := m.plan(point)
	if err != nil {
		return nil, err
	}
	return m.network.Solution(plan), nil
}

func (m *Model) plan(point []float64) (plan pruning.Plan, _ error) {
	for first := range m.network.Hub() {
		for k, v := range m.stops[first].first {
			if point[v] < 0.5 {
				continue
			}
			route := pruning.Route{Vehicle: k}
			for i := first; i != m.network.Hub(); {
				leg := slices.IndexFunc(m.stops[i].out, func(l *link) bool { return point[l.x[k]] > 0.5 })
				if leg < 0 || slices.Contains(route.Riders, i) {
					return nil, errors.New("a route does not reach the hub")
				}
				route.Riders, i = append(route.Riders, i), m.stops[i].out[leg].to
			}
			plan = append(plan, route)
		}
	}
	return plan, nil
}
