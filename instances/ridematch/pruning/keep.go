package pruning

import (
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// Keep binds some passengers to the drivers that a solution gives them. It must come before any other use of the network.
func (p *Pruned) Keep(s *ridematch.Solution, passengers []int) error {
	if p.Err() != nil || s == nil {
		return errors.New("keeping pairings needs a pruned instance and a solution")
	}
	driverOf := map[int]int32{}
	for _, route := range s.Routes {
		for _, pickup := range route.Pickups {
			driverOf[pickup.Passenger] = int32(route.Driver)
		}
	}
	p.kept = make([]bool, p.network.NumPassengers())
	for _, i := range passengers {
		driver, rides := driverOf[i]
		if !rides {
			return fmt.Errorf("passenger %d is to keep their driver, but has none in the start", i)
		}
		for _, k := range p.candidateDrivers[i] {
			p.candidatePassengers[k] = slices.DeleteFunc(p.candidatePassengers[k], func(other int32) bool { return k != driver && int(other) == i })
		}
		p.candidateDrivers[i], p.kept[i] = []int32{driver}, true
	}
	return nil
}

// Kept reports whether a passenger must ride, with their only carrier.
func (p *Pruned) Kept(passenger int32) bool { return p.kept != nil && p.kept[passenger] }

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
