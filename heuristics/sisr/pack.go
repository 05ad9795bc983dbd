package sisr

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/lp"
)

const (
	// packingShare is the part of a cooling's time that is left for set packing.
	packingShare = 0.1
	// packedRoutes is the most that the integer program chooses among, and packingNodes its effort.
	packedRoutes, packingNodes = 600, 50
)

// pack chooses the best plan that the pool's routes make. The linear relaxation
// first rules out those that can't be in a better plan than the best.
func (s *search) pack(ctx context.Context) error {
	if s.opts.Solver == nil || !s.Complete(s.account) || lp.Stopped(ctx) != "" {
		return nil
	}
	s.pool.meetPlan(s.best, s.Value(s.account))
	s.pool.thin()
	routes := slices.Clone(s.pool.routes)
	relaxed, err := lp.Solve(ctx, s.opts.Solver, s.packing(routes), lp.Options{Relax: true})
	if err != nil || relaxed.Status != lp.Optimal {
		return err
	}
	room := relaxed.Objective - s.Value(s.account)
	if room < 1e-6 {
		return nil
	}
	var hopeful []int
	for r := range routes {
		if -relaxed.ReducedCosts[r] < room {
			hopeful = append(hopeful, r)
		}
	}
	slices.SortStableFunc(hopeful, func(a, b int) int { return cmp.Compare(relaxed.ReducedCosts[b], relaxed.ReducedCosts[a]) })
	var chosen []pooled
	for _, r := range hopeful[:min(len(hopeful), packedRoutes)] {
		chosen = append(chosen, routes[r])
	}
	return s.packWhole(ctx, chosen)
}

// packWhole solves the integer program over some routes and those of the best plan, from which it starts.
func (s *search) packWhole(ctx context.Context, routes []pooled) error {
	start := make([]float64, len(routes))
	for _, route := range s.best {
		account, _ := s.Follow(route)
		routes, start = append(routes, pooled{Route: route, Account: account}), append(start, 1)
	}
	r, err := lp.Solve(ctx, s.opts.Solver, s.packing(routes), lp.Options{Start: start, MaxNodes: packingNodes})
	var plan pruning.Plan
	for k, x := range r.Values {
		if x > 0.5 {
			plan = append(plan, routes[k].Route)
		}
	}
	s.offer(plan)
	return err
}

// packing has a row for each rider, each vehicle and the total margin.
func (s *search) packing(routes []pooled) *lp.Model {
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
		if s.TotalShare < pruning.Open {
			entries = append(entries, lp.Entry{Row: margin, Coef: s.Surplus(r.Account)})
		}
		m.AddVar(lp.Variable{Kind: lp.Integer, Upper: 1, Cost: s.Value(r.Account)}, entries...)
	}
	return m
}
