package certificate

import (
	"context"
	"fmt"
	"math/big"

	"github.com/carona/carona/internal/memory"
)

// maxListed is the most routes that are kept in a list.
const maxListed = 2_000_000

// routeSet is the routes that a plan can use at a node, if it is to beat the part's gain.
type routeSet struct {
	// filters defines the set. A route must pass each of them.
	filters []filter
	// listed holds the whole set if isListed. Otherwise the set is searched each time.
	listed   []route
	isListed bool
	// failedGap is the last gap, in thousandths, that had too many routes to list.
	failedGap int64
}

// filter passes the routes whose value, less their driver's dual, is above a threshold.
type filter struct {
	*prices
	threshold int64
}

func (f filter) passes(r route) bool { return f.exceeds(r, f.duals[r.driver]+f.threshold) }

// each calls found with the routes of a set that pass a filter, while it returns true.
func (v *partVerifier) each(ctx context.Context, routes routeSet, f filter, found func(route) bool) error {
	if routes.isListed {
		for _, r := range routes.listed {
			if f.passes(r) && !found(r) {
				break
			}
		}
		return ctx.Err()
	}
	return v.search(ctx, f.prices, v.part.Passengers, f.threshold, func(r route) bool {
		for _, earlier := range routes.filters {
			if !earlier.passes(r) {
				return true
			}
		}
		return found(r)
	})
}

// gap returns how far the bound of some prices is above the least gain that beats the part's.
func (v *partVerifier) gap(p *prices) *big.Int {
	step := big.NewInt(v.step)
	better := new(big.Int).Div(big.NewInt(v.part.Gain), step) // This rounds down, for negative gains too.
	better.Add(better, big.NewInt(1))
	better.Mul(better, product(v.step, p.scale))
	return better.Sub(p.bound, better)
}

// verifyLeaf shows that no plan at a leaf beats the part's gain: its bound is too low, and no route beats its duals.
func (v *partVerifier) verifyLeaf(ctx context.Context, place string, m *Multipliers, routes routeSet) error {
	p, err := v.newPrices(m)
	if err != nil {
		return reject(place, err)
	}
	if v.gap(p).Sign() >= 0 {
		bound := new(big.Int).Div(p.bound, big.NewInt(p.scale))
		return reject(place, fmt.Errorf("it bounds the gain by %v, which is over the part's %d", bound, v.part.Gain))
	}
	return v.checkDuals(ctx, place, p, routes)
}

func (v *partVerifier) checkDuals(ctx context.Context, place string, p *prices, routes routeSet) error {
	var beating *route
	err := v.each(ctx, routes, filter{p, 0}, func(r route) bool {
		beating = &r
		return false
	})
	if beating != nil {
		return reject(place, fmt.Errorf("driver %d beats the duals by taking passengers %v, with a detour of %v",
			beating.driver, beating.passengers, float64(beating.detour)/1000))
	}
	return err
}

// narrow drops the routes that no better plan can use. Once no route beats the duals, each route of a plan can only
// lower it from the bound. So a route that falls short of its driver's dual by more than the gap is in no better plan.
func (v *partVerifier) narrow(ctx context.Context, place string, m *Multipliers, routes routeSet) (routeSet, error) {
	p, err := v.newPrices(m)
	if err != nil {
		return routes, reject(place, err)
	}
	if err := v.checkDuals(ctx, place, p, routes); err != nil {
		return routes, err
	}
	gap := v.gap(p)
	if gap.Sign() < 0 {
		gap.SetInt64(0)
	}
	if gap.Cmp(big.NewInt(unlimited)) > 0 {
		return routes, nil // No route falls short by so much.
	}
	f := filter{p, -gap.Int64() - 1}
	narrowed := routeSet{filters: append(routes.filters[:len(routes.filters):len(routes.filters)], f)}
	if !routes.isListed && routes.failedGap > 0 && gap.Int64()/p.scale > routes.failedGap/2 {
		narrowed.failedGap = routes.failedGap
		return narrowed, nil
	}
	narrowed.listed, narrowed.isListed, err = v.list(ctx, routes, f)
	narrowed.failedGap = gap.Int64()/p.scale + 1
	return narrowed, err
}

// list returns the routes of a set that pass a filter, each with its least detour, unless they are too many.
func (v *partVerifier) list(ctx context.Context, routes routeSet, f filter) (listed []route, isWhole bool, err error) {
	isWhole = true
	positions := map[string]int{}
	err = v.each(ctx, routes, f, func(r route) bool {
		if !routes.isListed {
			key := r.key()
			if at, repeated := positions[key]; repeated {
				listed[at].detour = min(listed[at].detour, r.detour)
				return true
			}
			positions[key] = len(listed)
		}
		listed = append(listed, r)
		isWhole = len(listed) <= maxListed && (len(listed)%4096 != 0 || !memory.Low())
		return isWhole
	})
	if !isWhole {
		listed = nil
	}
	return listed, isWhole, err
}
