package planner

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

func (p *planner) timeDirectRoutes() error {
	town, err := pruning.NewNetwork(p.instance)
	if err != nil {
		return err
	}
	for k, route := range town.Alone().Routes {
		// A limit must not depend on which of two equally short routes was found.
		if own(p.drivers[k].MaxDetour, p.MaxDetour).Minutes > 0 {
			route.Path, _ = p.town.Through([]int{route.Path[0], p.instance.Destination})
		}
		p.drivers[k].directSeconds = p.seconds(route)
	}
	return nil
}

func (p *planner) seconds(route ridematch.Route) float64 {
	return p.town.Elapsed(route.Path)[len(route.Path)-1]
}

func (p *planner) limitsMinutes() bool {
	return slices.ContainsFunc(p.drivers, func(who *member) bool { return own(who.MaxDetour, p.MaxDetour).Minutes > 0 })
}

// roundTime leaves time for more rounds, if there may be any.
func (p *planner) roundTime(ctx context.Context) time.Duration {
	deadline, limited := ctx.Deadline()
	if !limited || !p.limitsMinutes() {
		return 0
	}
	return max(time.Until(deadline)/2, 1)
}

// lateness returns the extra seconds that a route's driver allows, or 0 for no limit, and those that it takes.
func (p *planner) lateness(route ridematch.Route) (allowed, taken float64) {
	who := p.drivers[route.Driver]
	return 60 * own(who.MaxDetour, p.MaxDetour).Minutes, p.seconds(route) - who.directSeconds
}

func (p *planner) tooSlow(route ridematch.Route) bool {
	allowed, taken := p.lateness(route)
	return allowed > 0 && taken > allowed
}

// tighten lowers the limits of the drivers whose routes take too long, and returns them.
// A kept route that is quick enough keeps its room, and takes the place of a slow one that is no better.
func (p *planner) tighten(s *ridematch.Solution) (slow []int) {
	p.quicken(s)
	for k, route := range s.Routes {
		if !p.tooSlow(route) {
			continue
		}
		kept := ridematch.Route{Length: p.drivers[k].direct}
		if p.keptRoutes != nil && !p.tooSlow(p.keptRoutes[k]) {
			kept = p.keptRoutes[k]
		}
		switch driver := &p.instance.Drivers[k]; {
		case kept.Length < route.Length:
			allowed, taken := p.lateness(route)
			driver.MaxLength = max(kept.Length, p.drivers[k].direct+math.Floor(route.Detour*allowed/taken))
		case kept.Path != nil && kept.Length == route.Length && len(kept.Pickups) == len(route.Pickups):
			s.Routes[k] = kept
			continue
		case len(route.Pickups) > 0: // no length tells the two apart
			driver.Seats = len(route.Pickups) - 1
		default:
			continue
		}
		slow = append(slow, k)
	}
	return slow
}

// quicken gives each route that is too slow the quickest of the equally short ways through its stops.
func (p *planner) quicken(s *ridematch.Solution) {
	for k, route := range s.Routes {
		if !p.tooSlow(route) {
			continue
		}
		stops := []int{route.Path[0]}
		for _, pickup := range route.Pickups {
			stops = append(stops, pickup.Point)
		}
		path, metres := p.town.Through(append(stops, p.instance.Destination))
		if metres != route.Length {
			continue
		}
		s.Routes[k].Path = path
		sortPickups(s.Routes[k])
	}
}

// sortPickups puts them in the order that the path first passes them.
func sortPickups(route ridematch.Route) {
	slices.SortStableFunc(route.Pickups, func(a, b ridematch.Pickup) int {
		return slices.Index(route.Path, a.Point) - slices.Index(route.Path, b.Point)
	})
}
