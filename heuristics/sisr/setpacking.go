package sisr

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

const (
	// packingShare is the part of a cooling's time that is left for set packing.
	packingShare = 0.1
	// packedRoutes is the most that the integer program chooses among, and packingNodes its effort.
	packedRoutes, packingNodes = 600, 50
	// briefPackedRoutes is for a brief search of a small instance, where the solver would take longer than the annealing.
	briefPackedRoutes = 120
)

// pack chooses the best plan that the pool's routes make. A solver that has failed once is not asked again.
func (s *search) pack(ctx context.Context) {
	if s.opts.Solver == nil || s.solverErr != nil || !s.Complete(s.incumbent.Account) || lp.Stopped(ctx) != "" {
		return
	}
	s.pool.addPlan(s.pruned, s.incumbent.Plan, s.Value(s.incumbent.Account))
	s.pool.shrink()
	routes, err := s.promisingRoutes(ctx)
	if err == nil && len(routes) > 0 {
		err = s.solvePacking(ctx, routes)
	}
	s.solverErr = err
}

// promisingRoutes returns the routes of the pool with the best reduced costs. A plan that has a route r is worth at
// most the linear relaxation + the reduced cost of r, so those for which that is no more than the incumbent are left
// out.
func (s *search) promisingRoutes(ctx context.Context) ([]pooledRoute, error) {
	relaxed, err := lp.Solve(ctx, s.opts.Solver, s.packingModel(s.pool.routes), lp.Options{Relax: true})
	if err != nil || relaxed.Status != lp.Optimal || relaxed.ReducedCosts == nil {
		return nil, err
	}
	gap := relaxed.Objective - s.Value(s.incumbent.Account)
	if gap < tolerance.Absolute {
		return nil, nil
	}
	var withinGap []int
	for r := range s.pool.routes {
		if -relaxed.ReducedCosts[r] < gap {
			withinGap = append(withinGap, r)
		}
	}
	slices.SortStableFunc(withinGap, func(a, b int) int {
		return cmp.Compare(relaxed.ReducedCosts[b], relaxed.ReducedCosts[a])
	})
	most := packedRoutes
	if s.opts.Brief {
		most = min(most, max(briefPackedRoutes, 3*len(s.Riders)/2))
	}
	var routes []pooledRoute
	for _, r := range withinGap[:min(len(withinGap), most)] {
		routes = append(routes, s.pool.routes[r])
	}
	return routes, nil
}

// solvePacking solves the integer program over some routes and those of the incumbent, from which it starts.
func (s *search) solvePacking(ctx context.Context, routes []pooledRoute) error {
	start := make([]float64, len(routes))
	for _, route := range s.incumbent.Plan {
		account, _ := s.pruned.Evaluate(route)
		routes = append(routes, pooledRoute{Route: route, Account: account})
		start = append(start, 1)
	}
	result, err := lp.Solve(ctx, s.opts.Solver, s.packingModel(routes), lp.Options{Start: start, MaxNodes: packingNodes})
	var plan pruning.Plan
	for k, x := range result.Values {
		if x > 0.5 {
			plan = append(plan, routes[k].Route)
		}
	}
	s.updateIncumbent(plan)
	return err
}

// packingModel has a binary for each route, and a row for each rider, each vehicle type and the total margin.
func (s *search) packingModel(routes []pooledRoute) *lp.Model {
	m := lp.NewModel("packing", lp.Maximize)
	for _, rider := range s.Riders {
		if rider.Required {
			m.Equal("", nil, 1)
		} else {
			m.AtMost("", nil, 1)
		}
	}
	for _, v := range s.Vehicles {
		m.AtMost("", nil, float64(min(v.Count, len(s.Riders))))
	}
	margin := m.AtLeast("", nil, 0)
	var entries []lp.Entry
	for _, r := range routes {
		entries = append(entries[:0], lp.Entry{Row: lp.Row(len(s.Riders) + r.Vehicle), Coef: 1})
		for _, i := range r.Riders {
			entries = append(entries, lp.Entry{Row: lp.Row(i), Coef: 1})
		}
		if s.TotalShare < pruning.NoLimit {
			entries = append(entries, lp.Entry{Row: margin, Coef: s.Surplus(r.Account)})
		}
		m.AddVar(lp.Variable{Kind: lp.Integer, Upper: 1, Cost: s.Value(r.Account)}, entries...)
	}
	return m
}
