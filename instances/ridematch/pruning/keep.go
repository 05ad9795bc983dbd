package pruning

import "slices"

// mostTrials limits the search of Refit, which for a bus could be endless.
const mostTrials = 20_000

// Refit returns a route with as many of some passengers as a driver can take, the earlier the likelier.
func (p *Pruned) Refit(driver int, wanted []int32) Route {
	most, trials := min(len(wanted), p.network.Seats(driver)), 0
	best, _ := p.Route(driver, nil)
	var extend func(order []int32)
	extend = func(order []int32) {
		for _, i := range wanted {
			if trials++; len(best.Stops) == most || trials > mostTrials {
				return
			}
			if slices.Contains(order, i) {
				continue
			}
			if route, ok := p.Route(driver, append(order, i)); ok {
				if len(route.Stops) > len(best.Stops) {
					best = route
				}
				extend(append(order, i))
			}
		}
	}
	extend(nil)
	return best
}
