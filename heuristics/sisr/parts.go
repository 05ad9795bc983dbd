package sisr

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shuttle"
)

var (
	// From splitFrom riders on, the plan is split into parts of about partRiders.
	splitFrom, partRiders = int(tune("SPLIT", 200)), int(tune("PART", 250))
	// A round takes stepsPerRider, or fewer if that is what it takes to have leastRounds.
	stepsPerRider, leastRounds = tune("SPR", 60), 60.0
)

// lastShare is the end of the search, in which a part hands back its best plan and not its last.
const lastShare = 0.05

// part is some neighbouring routes, and the riders near them who are left out.
type part struct {
	riders []int32
	plan   shuttle.Plan // in the riders' own numbers until it is annealed
	// These are what its chain ended with.
	steps             int
	thrift, seatPrice float64
}

// annealParts cools once. Each round splits the plan afresh and anneals its parts side by side,
// so that a step costs no more at 8,000 riders than at 300, and its tables stay in the cache.
func (s *search) annealParts(ctx context.Context) error {
	plan, perRider := s.best, min(stepsPerRider, float64(s.pace.steps)/leastRounds/float64(len(s.Riders)))
	thrift, seatPrice, end := 0.0, s.scale.seat, 1-packingShare/2
	for done := 0.0; done < end && ctx.Err() == nil; {
		parts := s.split(plan)
		seeds := make([]uint64, len(parts))
		for k := range seeds {
			seeds[k] = s.random.Uint64()
		}
		spare, surplus := s.spareVehicles(plan, len(parts)), s.Surplus(s.Total(plan))/float64(len(parts))
		// A part that is skipped when ctx ends keeps its plan.
		_ = parallel.For(ctx, s.threads, len(parts), func(_, k int) {
			c := s.chainFor(&parts[k], spare[k], surplus, seeds[k])
			if c.Thrift = thrift; !math.IsInf(c.SeatPrice, 1) {
				c.SeatPrice = seatPrice
			}
			parts[k].anneal(ctx, c, int(perRider*float64(len(parts[k].riders))), done/end)
		})
		plan = nil
		for _, p := range parts {
			if plan = append(plan, p.plan...); p.steps > 0 {
				s.steps, thrift, seatPrice = s.steps+int64(p.steps), p.thrift, min(p.seatPrice, 1e6*s.scale.seat)
			}
		}
		s.offer(plan)
		s.pool.meetPlan(plan)
		before := done
		if done = s.pace.done(s.steps); s.pace.hurried.Load() {
			perRider = max(min(perRider/leastRounds/max(done-before, 0.25/leastRounds), stepsPerRider), 1)
		}
	}
	return s.pack(ctx)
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
		if n.Vehicles[r.Vehicle].Count != shuttle.Unlimited {
			n.Vehicles[r.Vehicle].Count++
		}
	}
	if n.TotalShare < shuttle.Open {
		n.Credit = max(surplus*(1-1e-9), 0) - n.Surplus(n.Total(plan))
	}
	c := newChain(n, plan, make([][]int32, len(p.riders)), s.scale, seed)
	for i := range n.Hub() {
		c.neighbours[i] = c.Nearest(i, mostNeighbours/2)
	}
	return c
}

func (p *part) anneal(ctx context.Context, c *chain, steps int, cooled float64) {
	c.met = nil
	c.run(ctx, steps, cooled)
	for extra := steps / 4; extra > 0 && !c.feasible && ctx.Err() == nil; extra-- {
		c.run(ctx, 1, cooled)
	}
	plan := c.Best
	if total, feasible, _ := c.Consider(); feasible && total.Required == c.Account.Required && cooled < 1-lastShare && ctx.Err() == nil {
		plan = c.Snapshot()
	}
	p.plan = renumber(plan, func(k int32) int32 { return p.riders[k] })
	p.steps, p.thrift, p.seatPrice = c.steps, c.Thrift, c.SeatPrice
}

func renumber(plan shuttle.Plan, number func(int32) int32) shuttle.Plan {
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
func (s *search) spareVehicles(plan shuttle.Plan, parts int) [][]int {
	dealt, used := make([][]int, parts), make([]int, len(s.Vehicles))
	for _, r := range plan {
		used[r.Vehicle]++
	}
	for k, v := range s.Vehicles {
		for turn, p := range s.random.Perm(parts) {
			share := v.Count
			if share != shuttle.Unlimited {
				share = (v.Count - used[k] + turn) / parts
			}
			dealt[p] = append(dealt[p], share)
		}
	}
	return dealt
}
