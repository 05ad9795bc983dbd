package planner

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/people"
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

// roundTime leaves time for more rounds, if there may be any.
func (p *planner) roundTime(ctx context.Context) time.Duration {
	deadline, limited := ctx.Deadline()
	if !limited || !slices.ContainsFunc(p.drivers, func(who *member) bool { return own(who.MaxDetour, p.MaxDetour).Minutes > 0 }) {
		return 0
	}
	return max(time.Until(deadline)/2, 1)
}

// tighten lowers the limits of the drivers whose routes take too long, and returns them.
func (p *planner) tighten(s *ridematch.Solution) (slow []int) {
	for k, route := range s.Routes {
		who := p.drivers[k]
		allowed, taken := 60*own(who.MaxDetour, p.MaxDetour).Minutes, p.seconds(route)-who.directSeconds
		if allowed > 0 && route.Detour > 0 && taken > allowed {
			p.instance.Drivers[k].MaxLength, slow = who.direct+math.Floor(route.Detour*allowed/taken), append(slow, k)
		}
	}
	return slow
}

// earlierPassengers returns, by driver, those whom they took before and who still need a ride. It is nil for a fresh plan.
func (p *planner) earlierPassengers() (wanted [][]int32) {
	if p.Previous == nil || p.Afresh {
		return nil
	}
	driverOf, index := map[string]int{}, map[string]int32{}
	for k, who := range p.drivers {
		driverOf[people.Identity(who.Name)] = k
	}
	for i, who := range p.passengers {
		index[people.Identity(who.Name)] = int32(i)
	}
	wanted = make([][]int32, len(p.drivers))
	for _, before := range p.Previous.People {
		k, drives := driverOf[people.Identity(own(before.Driver, ""))]
		if i, rides := index[people.Identity(before.Name)]; drives && rides {
			wanted[k] = append(wanted[k], i)
			delete(index, people.Identity(before.Name))
		}
	}
	return wanted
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
		plan := n.EmptyPlan()
		for k := range plan {
			plan[k] = n.Refit(k, wanted[k])
			wanted[k] = plan[k].Order()
			for _, i := range wanted[k] {
				opts.Keep = append(opts.Keep, int(i))
			}
		}
		start = n.Solution(plan)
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
