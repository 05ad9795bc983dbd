package sisr

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
)

const (
	// From splitFrom riders on, the plan is split into parts of about partRiders.
	splitFrom, partRiders = 200, 250
	// A round takes stepsPerRider, or fewer if that is what it takes to have leastRounds.
	stepsPerRider, leastRounds = 60.0, 60.0
	// glimpses is how many times in a round a part's routes go to the pool.
	glimpses = 4
	// lastShare is the end of the search, in which a part hands back its best plan and not its last.
	lastShare = 0.1
)

// packings is the shares of the search after which it turns to set packing.
var packings = []float64{0.75, 0.95}

// part is some neighbouring routes, and the riders near them who are left out.
type part struct {
	riders []int32
	plan   pruning.Plan // in the riders' own numbers until it is annealed
	seen   []glimpse
	// These are what its chain ended with.
	steps             int
	thrift, seatPrice float64
}

// glimpse is a plan that a part passed through, and how much better it was than its first.
type glimpse struct {
	plan pruning.Plan
	gain float64
}

// annealParts cools once. Each round splits the plan afresh and anneals its parts side by side, so that a step costs no
// more at 8,000 riders than at 300. Towards the end, it goes on from the best that set packing makes of the routes met.
func (s *search) annealParts(ctx context.Context) error {
	c := cooling{search: s, plan: s.best, seatPrice: s.scale.seat, perRider: min(stepsPerRider, float64(s.pace.steps)/leastRounds/float64(len(s.Riders)))}
	for _, until := range packings {
		for c.done < until && ctx.Err() == nil {
			c.round(ctx)
		}
		if err := s.pack(ctx); err != nil {
			return err
		}
		c.plan, c.done = s.best, s.pace.done(s.steps)
	}
	return nil
}

// cooling is what one round hands to the next.
type cooling struct {
	*search
	plan              pruning.Plan
	done, perRider    float64
	thrift, seatPrice float64
}

func (c *cooling) round(ctx context.Context) {
	parts, total := c.split(c.plan), c.Total(c.plan)
	seeds, spare := make([]uint64, len(parts)), c.spareVehicles(c.plan, len(parts))
	for k := range seeds {
		seeds[k] = c.random.Uint64()
	}
	// A part that is skipped when ctx ends keeps its plan.
	_ = parallel.For(ctx, c.threads, len(parts), func(_, k int) {
		chain := c.chainFor(&parts[k], spare[k], c.Surplus(total)/float64(len(parts)), seeds[k])
		if chain.Thrift = c.thrift; !math.IsInf(chain.SeatPrice, 1) {
			chain.SeatPrice = c.seatPrice
		}
		parts[k].anneal(ctx, chain, int(c.perRider*float64(len(parts[k].riders))), c.done)
	})
	c.plan = nil
	for _, p := range parts {
		if c.plan = append(c.plan, p.plan...); p.steps > 0 {
			c.steps, c.thrift, c.seatPrice = c.steps+int64(p.steps), p.thrift, min(p.seatPrice, 1e6*c.scale.seat)
		}
		for _, seen := range p.seen {
			c.pool.meetPlan(seen.plan, c.Value(total)+seen.gain)
		}
	}
	c.offer(c.plan)
	before := c.done
	if c.done = c.pace.done(c.steps); c.pace.hurried.Load() {
		c.perRider = max(min(c.perRider/leastRounds/max(c.done-before, 0.25/leastRounds), stepsPerRider), 1)
	}
}

// chainFor gives a part its own vehicles and some of the spare ones, and its share of the plan's surplus.
func (s *search) chainFor(p *part, spare []int, surplus float64, seed uint64) *chain {
	n, number := s.Part(p.riders), make(map[int32]int32, len(p.riders))
	for k, i := range p.riders {
		number[i] = int32(k)
	}
	for k, count := range spare {
		n.Vehicles[k].Count = count
	}
	plan := renumber(p.plan, func(i int32) int32 { return number[i] })
	for _, r := range plan {
		if n.Vehicles[r.Vehicle].Count != pruning.Unlimited {
			n.Vehicles[r.Vehicle].Count++
		}
	}
	if n.TotalShare < pruning.Open {
		n.Credit = max(surplus*(1-1e-9), 0) - n.Surplus(n.Total(plan))
	}
	c := newChain(n, plan, make([][]int32, len(p.riders)), s.scale, seed)
	for i := range n.Hub() {
		c.neighbours[i] = c.Nearest(i, mostNeighbours/2)
	}
	return c
}

func (p *part) anneal(ctx context.Context, c *chain, steps int, cooled float64) {
	first, outer := c.Value(c.Account), func(k int32) int32 { return p.riders[k] }
	c.met = nil
	for range glimpses {
		c.run(ctx, steps/glimpses+1, cooled)
		if total, feasible, _ := c.Consider(); feasible {
			p.seen = append(p.seen, glimpse{renumber(c.Snapshot(), outer), c.Value(total) - first})
		}
	}
	for extra := steps / 4; extra > 0 && !c.feasible && ctx.Err() == nil; extra-- {
		c.run(ctx, 1, cooled)
	}
	plan := c.Best
	if total, feasible, _ := c.Consider(); feasible && total.Required == c.Account.Required && cooled < 1-lastShare && ctx.Err() == nil {
		plan = c.Snapshot()
	}
	p.plan = renumber(plan, outer)
	p.steps, p.thrift, p.seatPrice = c.steps, c.Thrift, c.SeatPrice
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

// spareVehicles deals those that a plan does not use to some parts, at random.
func (s *search) spareVehicles(plan pruning.Plan, parts int) [][]int {
	dealt, used := make([][]int, parts), make([]int, len(s.Vehicles))
	for _, r := range plan {
		used[r.Vehicle]++
	}
	for k, v := range s.Vehicles {
		for turn, p := range s.random.Perm(parts) {
			share := v.Count
			if share != pruning.Unlimited {
				share = (v.Count - used[k] + turn) / parts
			}
			dealt[p] = append(dealt[p], share)
		}
	}
	return dealt
}
