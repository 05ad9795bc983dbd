package sisr

import (
	"cmp"
	"slices"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/hash"
)

// poolSize is how many routes are kept.
const poolSize = 5000

// routePool holds the routes of good plans: the cheapest order of each set of riders in each vehicle.
type routePool struct {
	routes []pooledRoute
	// index has the place of each route, by the hash of its vehicle and riders.
	index map[uint64]int
}

type pooledRoute struct {
	pruning.Route
	pruning.Account
	// planValue is the value of the best plan that it was in.
	planValue float64
}

func newRoutePool() *routePool { return &routePool{index: map[uint64]int{}} }

// addState takes the routes of a state of some value.
func (p *routePool) addState(s *dispatch.State, value float64) {
	for r := range s.Routes() {
		if route, account := s.Route(r); len(route.Riders) > 0 {
			p.add(pooledRoute{route, account, value})
		}
	}
}

// addPlan takes the routes of a plan of some value.
func (p *routePool) addPlan(pruned *pruning.Pruned, plan pruning.Plan, value float64) {
	for _, route := range plan {
		account, _ := pruned.Evaluate(route)
		p.add(pooledRoute{route, account, value})
	}
}

// takeAll empties another pool into this one.
func (p *routePool) takeAll(other *routePool) {
	for _, r := range other.routes {
		p.add(r)
	}
	other.routes = other.routes[:0]
	clear(other.index)
}

// add copies the riders of a route that it keeps.
func (p *routePool) add(r pooledRoute) {
	key := hash.Set(r.Vehicle, r.Riders)
	if at, known := p.index[key]; known {
		kept := &p.routes[at]
		kept.planValue = max(kept.planValue, r.planValue)
		if r.Cost < kept.Cost {
			kept.Riders = slices.Clone(r.Riders)
			kept.Account = r.Account
		}
		return
	}
	r.Riders = slices.Clone(r.Riders)
	p.index[key] = len(p.routes)
	p.routes = append(p.routes, r)
	if len(p.routes) > 2*poolSize {
		p.shrink()
	}
}

// shrink keeps the routes of the best plans.
func (p *routePool) shrink() {
	slices.SortStableFunc(p.routes, func(a, b pooledRoute) int { return cmp.Compare(b.planValue, a.planValue) })
	p.routes = p.routes[:min(len(p.routes), poolSize)]
	clear(p.index)
	for at, r := range p.routes {
		p.index[hash.Set(r.Vehicle, r.Riders)] = at
	}
}
