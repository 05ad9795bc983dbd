package planner

import (
	"context"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// solve limits routes by length, as the problem does. A limit in minutes became one in metres at the
// speed of the driver's own route. Wherever the plan still breaks it, that limit is lowered and the instance solved again.
func (p *planner) solve(ctx context.Context) (*results.Record, error) {
	if p.limitsMinutes() {
		p.warnings = append(p.warnings, "detours in minutes are kept by limiting routes in length; the bound and any proof are for those limits")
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
		if record == nil {
			return nil, err
		}
		if last, slow = record.Ridematch(), p.tighten(record.Ridematch()); slow == nil {
			if broken := ridematch.Check(p.instance, last).Violations; len(broken) > 0 {
				return nil, fmt.Errorf("%w: a quicker route fails its check: %v", warmstart.ErrInternal, broken[0])
			}
			record.Kept = len(opts.Keep)
			return record, err
		}
	}
}

// begin sets the start of a round: the wanted pairings that still work, which are to be kept and
// are all that is wanted from then on, and the routes of the last round that were not slow.
func (p *planner) begin(ctx context.Context, opts *warmstart.Options, wanted [][]int32, last *ridematch.Solution, slow []int) error {
	if wanted == nil && last == nil {
		return nil
	}
	town, err := pruning.NewNetwork(p.instance)
	if err != nil {
		return err
	}
	var start *ridematch.Solution
	if wanted == nil {
		start = town.Alone()
	} else {
		if start, err = p.keep(ctx, town, wanted); err != nil {
			return err
		}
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
