package sisr

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
)

const (
	// From decomposeFrom riders on, the plan is split into parts of about partRiders.
	decomposeFrom, partRiders = 200, 250
	// A round takes mostStepsPerRider, or fewer if that is what it takes to have leastRounds.
	mostStepsPerRider, leastRounds = 60.0, 60.0
	// snapshotsPerRound is how many times in a round a part's routes go to the pool.
	snapshotsPerRound = 4
	// lastShare is the end of the search, in which a part hands back its best plan and not its last.
	lastShare = 0.1
)

// packings is the shares of the search after which it turns to set packing.
var packings = []float64{0.75, 0.95}

// decomposition is what one round of annealing in parts hands to the next.
type decomposition struct {
	*search
	plan          pruning.Plan
	progress      float64
	stepsPerRider float64
	penalties     penalties
}

// penalties is what a chain has learnt about its constraints.
type penalties struct{ marginMultiplier, overload float64 }

// part is some neighbouring routes, and the riders near them who are left out.
type part struct {
	riders []int32
	plan   pruning.Plan
	// spare has, by vehicle type, how many it may use beside those of its plan.
	spare []int
	seed  uint64

	// These are what its chain ended with.
	snapshots []snapshot
	steps     int
	penalties penalties
}

// snapshot is a plan that a part passed through, and how much better it was than its first.
type snapshot struct {
	plan pruning.Plan
	gain float64
}

// annealParts cools once. Each round splits the plan afresh and anneals its parts side by side, so that a step costs
// no more at 8,000 riders than at 300. Towards the end, it goes on from the best that set packing finds.
func (s *search) annealParts(ctx context.Context) {
	d := decomposition{
		search:        s,
		plan:          s.incumbent.Plan,
		stepsPerRider: min(mostStepsPerRider, float64(s.plannedSteps())/leastRounds/float64(len(s.Riders))),
		penalties:     penalties{overload: s.scale.seat},
	}
	for _, until := range packings {
		for d.progress < until && ctx.Err() == nil {
			d.round(ctx)
		}
		s.pack(ctx)
		d.plan = s.incumbent.Plan
		d.progress = s.clock.Progress()
	}
}

func (d *decomposition) round(ctx context.Context) {
	parts := d.partition(d.plan)
	total := d.pruned.Total(d.plan)
	d.dealSpareVehicles(parts)
	for k := range parts {
		parts[k].seed = d.random.Uint64()
	}
	surplus := d.Surplus(total) / float64(len(parts))
	// A part that is skipped when ctx ends keeps its plan.
	_ = parallel.For(ctx, d.threads, len(parts), func(_, k int) {
		p := &parts[k]
		steps := int(d.stepsPerRider * float64(len(p.riders)))
		p.anneal(ctx, d.chainFor(p, surplus), steps, d.progress)
	})
	d.plan = nil
	for _, p := range parts {
		d.plan = append(d.plan, p.plan...)
		if p.steps > 0 {
			d.clock.Advance(p.steps)
			d.penalties = p.penalties
		}
		for _, seen := range p.snapshots {
			d.pool.addPlan(d.pruned, seen.plan, d.Value(total)+seen.gain)
		}
	}
	d.updateIncumbent(d.plan)
	d.advance()
}

// advance reads the clock. If the search is hurried, it resizes the rounds so that there are still about leastRounds.
func (d *decomposition) advance() {
	before := d.progress
	d.progress = d.clock.Progress()
	if d.clock.Hurried() {
		roundsSpent := max(leastRounds*(d.progress-before), 0.25)
		d.stepsPerRider = max(min(d.stepsPerRider/roundsSpent, mostStepsPerRider), 1)
	}
}

// dealSpareVehicles shares those that the plan does not use among the parts, at random.
func (d *decomposition) dealSpareVehicles(parts []part) {
	used := make([]int, len(d.Vehicles))
	for _, r := range d.plan {
		used[r.Vehicle]++
	}
	for k, v := range d.Vehicles {
		for turn, p := range d.random.Perm(len(parts)) {
			share := v.Count
			if share != pruning.Unlimited {
				share = (v.Count - used[k] + turn) / len(parts)
			}
			parts[p].spare = append(parts[p].spare, share)
		}
	}
}

// chainFor gives a part its own vehicles and its spare ones, and a share of the plan's surplus.
func (d *decomposition) chainFor(p *part, surplus float64) *chain {
	n := d.Part(p.riders)
	for k, count := range p.spare {
		n.Vehicles[k].Count = count
	}
	for _, r := range p.plan {
		if n.Vehicles[r.Vehicle].Count != pruning.Unlimited {
			n.Vehicles[r.Vehicle].Count++
		}
	}
	if n.TotalShare < pruning.NoLimit {
		n.Credit = max(surplus*(1-1e-9), 0) - d.Surplus(d.pruned.Total(p.plan))
	}
	inPart := make(map[int32]int32, len(p.riders))
	neighbours := make([][]int32, len(p.riders))
	for k, i := range p.riders {
		inPart[i] = int32(k)
		neighbours[k] = n.Nearest(int32(k), mostNeighbours/2)
	}
	c := newChain(n, renumber(p.plan, func(i int32) int32 { return inPart[i] }), neighbours, d.scale, p.seed)
	c.margin.Multiplier = d.penalties.marginMultiplier
	if !math.IsInf(c.OverloadPenalty, 1) {
		c.OverloadPenalty = min(d.penalties.overload, largestOverloadPenalty*d.scale.seat)
	}
	return c
}

// anneal runs a part's chain at one temperature, and replaces the part's plan by a feasible one.
func (p *part) anneal(ctx context.Context, c *chain, steps int, progress float64) {
	firstValue := c.Value(c.incumbent.Account)
	inWhole := func(k int32) int32 { return p.riders[k] }
	for range snapshotsPerRound {
		annealing.Hold(ctx, c, steps/snapshotsPerRound+1, progress)
		if total, feasible, _ := c.incumbent.Update(c.State); feasible {
			p.snapshots = append(p.snapshots, snapshot{renumber(c.Snapshot(), inWhole), c.Value(total) - firstValue})
		}
	}
	for extra := steps / 4; extra > 0 && !c.feasible && ctx.Err() == nil; extra-- {
		c.Step(progress)
	}
	total, feasible, _ := c.incumbent.Update(c.State)
	plan := c.incumbent.Plan
	if feasible && total.Required == c.incumbent.Account.Required && progress < 1-lastShare && ctx.Err() == nil {
		plan = c.Snapshot()
	}
	p.plan = renumber(plan, inWhole)
	p.steps = c.steps
	p.penalties = penalties{marginMultiplier: c.margin.Multiplier, overload: c.OverloadPenalty}
}

func renumber(plan pruning.Plan, number func(int32) int32) pruning.Plan {
	plan = slices.Clone(plan)
	for r, route := range plan {
		plan[r].Riders = make([]int32, len(route.Riders))
		for at, i := range route.Riders {
			plan[r].Riders[at] = number(i)
		}
	}
	return plan
}
