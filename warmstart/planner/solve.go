package planner

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/carpool"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func (p *planner) timeDirectRoutes() error {
	town, err := carpool.NewTown(p.instance)
	if err != nil {
		return err
	}
	for k, route := range town.Alone().Routes {
		p.drivers[k].directSeconds = p.seconds(route)
	}
	return nil
}

func (p *planner) seconds(route ridematch.Route) float64 {
	return p.town.Elapsed(route.Path)[len(route.Path)-1]
}

// solve limits routes by length, as the problem does. A limit in minutes became one in metres at the
// speed of the driver's own route. Wherever the plan still breaks it, that limit is lowered and the instance solved again.
func (p *planner) solve(ctx context.Context) (*results.Record, error) {
	if p.limitsMinutes() {
		p.warnings = append(p.warnings, "detours in minutes are kept by limiting each route's length; the bound and any proof are for those lengths")
	}
	wanted := p.earlierPassengers()
	var last *ridematch.Solution
	var slow []int
	for {
		opts := p.Solving
		opts.TimeLimit, opts.Start, opts.Keep = p.roundTime(ctx), nil, nil
		if err := p.begin(ctx, &opts, wanted, last, slow); err != nil {
			return nil, err
		}
		record, err := warmstart.Solve(ctx, p.instance, opts)
		if err != nil {
			return nil, err
		}
		if last, slow = record.Ridematch(), p.tighten(record.Ridematch()); slow == nil {
			record.Kept = len(opts.Keep)
			return record, nil
		}
	}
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
	return allowed > 0 && route.Detour > 0 && taken > allowed
}

// tighten lowers the limits of the drivers whose routes take too long, and returns them.
// A kept route that is quick enough keeps its room, and takes the place of a slow one that is no better.
func (p *planner) tighten(s *ridematch.Solution) (slow []int) {
	for k, route := range s.Routes {
		if !p.tooSlow(route) {
			continue
		}
		allowed, taken := p.lateness(route)
		limit := p.drivers[k].direct + math.Floor(route.Detour*allowed/taken)
		if p.keptRoutes != nil && !p.tooSlow(p.keptRoutes[k]) {
			switch kept := p.keptRoutes[k]; {
			case kept.Length < route.Length:
				limit = max(limit, kept.Length)
			case kept.Length == route.Length && len(kept.Pickups) == len(route.Pickups):
				s.Routes[k] = kept
				continue
			}
		}
		p.instance.Drivers[k].MaxLength, slow = limit, append(slow, k)
	}
	return slow
}

// begin sets the start of a round: the wanted pairings that still work, which are to be kept and
// are all that is wanted from then on, and the routes of the last round that were not slow.
func (p *planner) begin(ctx context.Context, opts *warmstart.Options, wanted [][]int32, last *ridematch.Solution, slow []int) error {
	if wanted == nil && last == nil {
		return nil
	}
	town, err := carpool.NewTown(p.instance)
	if err != nil {
		return err
	}
	start := town.Alone()
	if wanted != nil {
		// Even with no time left, people's pairings must not be lost.
		n, err := carpool.NewNetwork(context.WithoutCancel(ctx), town, true, opts.Threads)
		if err != nil {
			return err
		}
		start = p.refit(n, wanted)
		for _, i := range slices.Concat(wanted...) {
			opts.Keep = append(opts.Keep, int(i))
		}
		p.keptRoutes = slices.Clone(start.Routes)
	}
	for k := 0; last != nil && k < len(last.Routes); k++ {
		if !slices.Contains(slow, k) {
			start.Routes[k] = last.Routes[k]
		}
	}
	start.Unserved = nil
	opts.Start = &results.Record{Solution: start}
	return nil
}
