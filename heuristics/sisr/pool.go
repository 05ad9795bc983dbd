package sisr

import (
	"cmp"
	"slices"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/mix"
)

const (
	// poolSize is how many routes are kept.
	poolSize = 5000
	// nearness is how far behind the best, in costs of a short leg, a plan may be for its routes to be kept.
	nearness = 3.0
)

// pool holds the routes of good plans: the shortest order of each set of riders in each vehicle.
type pool struct {
	network *pruning.Pruned
	index   map[uint64]int
	routes  []pooled
}

type pooled struct {
	pruning.Route
	pruning.Account
	// company is the value of the best plan that it was in.
	company float64
}

func newPool(n *pruning.Pruned) *pool { return &pool{network: n, index: map[uint64]int{}} }

// meet takes the routes of a state that is near the best. A nil pool takes none.
func (p *pool) meet(s *dispatch.State, total, best pruning.Account, scale scale) {
	if p == nil || total.Required < best.Required || s.Value(total) < s.Value(best)-nearness*scale.leg {
		return
	}
	for r := range s.Routes() {
		if route, account := s.Route(r); len(route.Riders) > 0 {
			p.add(pooled{route, account, s.Value(total)})
		}
	}
}

func (p *pool) meetPlan(plan pruning.Plan, value float64) {
	for _, route := range plan {
		account, _ := p.network.Follow(route)
		p.add(pooled{route, account, value})
	}
}

// take empties another pool into this one.
func (p *pool) take(other *pool) {
	for _, r := range other.routes {
		p.add(r)
	}
	other.routes = other.routes[:0]
	clear(other.index)
}

// add copies the riders of a route that it keeps.
func (p *pool) add(r pooled) {
	key := mix.Set(r.Vehicle, r.Riders)
	at, known := p.index[key]
	if !known {
		r.Riders = slices.Clone(r.Riders)
		if p.index[key], p.routes = len(p.routes), append(p.routes, r); len(p.routes) > 2*poolSize {
			p.thin()
		}
		return
	}
	kept := &p.routes[at]
	if kept.company = max(kept.company, r.company); r.Cost < kept.Cost {
		kept.Riders, kept.Account = slices.Clone(r.Riders), r.Account
	}
}

// thin keeps the routes of the best plans.
func (p *pool) thin() {
	slices.SortStableFunc(p.routes, func(a, b pooled) int { return cmp.Compare(b.company, a.company) })
	p.routes = p.routes[:min(len(p.routes), poolSize)]
	clear(p.index)
	for at, r := range p.routes {
		p.index[mix.Set(r.Vehicle, r.Riders)] = at
	}
}
