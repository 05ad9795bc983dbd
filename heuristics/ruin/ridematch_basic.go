package ruin

import (
	"context"
	"slices"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// searchBasic begins and ends with cheapest insertion.
func searchBasic(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	plan, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	moves.Fill(ctx, p, plan)
	start := make([]itinerary, len(plan))
	for k, route := range plan {
		start[k].out = route.Order()
	}
	for k, best := range basicCarpool(p).anneal(ctx, start, opts).plan {
		plan[k], _ = p.Route(k, best.out) // a car holds only orders that are feasible
	}
	moves.Fill(ctx, p, plan)
	return p.Solution(plan), nil
}

// basicCarpool has a request for each passenger.
func basicCarpool(p *pruning.Pruned) *carpool {
	network := p.Network()
	c := &carpool{
		ownRequest: slices.Repeat([]int32{-1}, network.NumDrivers()),
		maxServed:  p.MaxServed(),
		objective:  network.Metres,
	}
	c.newCarMaker = func() func(int) car {
		return func(driver int) car { return &basicCar{pruned: p, driver: driver, seats: network.Seats(driver)} }
	}
	c.detour = func(driver, passenger int32) int64 {
		return int64(p.Via(p.Origin(int(driver)))[passenger]) - network.Direct(int(driver))
	}
	for i := range int32(network.NumPassengers()) {
		c.requests = append(c.requests, request{prize: network.Prize(), served: 1, drivers: p.CandidateDrivers(i)})
	}
	for k := range network.NumDrivers() {
		c.requestsOf = append(c.requestsOf, p.CandidatePassengers(k))
		c.meanDirect += float64(network.Direct(k)) / float64(network.NumDrivers())
	}
	return c
}

// basicCar is the car of a basic instance. Its length is the least over all choices of
// points, and so is the price of an insertion, since it keeps labels from both ends.
type basicCar struct {
	pruned        *pruning.Pruned
	driver, seats int
	order         []int32
	length        int64
	// before[s] labels the ways to the stop before position s, and after[s] the ways on from the stop at s.
	before, after [][]pruning.Label
	// intact is how many stops at the start of the order still have their labels in before.
	intact int
	// hasAfter is false until an insertion is priced, which in a full car none is.
	hasAfter bool

	// nextPassenger and nextPosition are the insertion that was last found.
	nextPassenger int32
	nextPosition  int
}

func (c *basicCar) requests() []int32    { return c.order }
func (c *basicCar) cost() int64          { return c.length }
func (c *basicCar) itinerary() itinerary { return itinerary{out: c.order} }

func (c *basicCar) load(stops itinerary) {
	c.order = append(c.order[:0], stops.out...)
	c.intact = 0
	c.repair()
}

func (c *basicCar) remove(position int) {
	c.order = slices.Delete(c.order, position, position+1)
	c.intact = min(c.intact, position)
}

func (c *basicCar) insert() {
	c.order = slices.Insert(c.order, c.nextPosition, c.nextPassenger)
	c.intact = c.nextPosition
	c.repair()
}

// repair always succeeds, since leaving a stop out never lengthens a route.
func (c *basicCar) repair() bool {
	p := c.pruned
	c.growLabels()
	c.before[0] = append(c.before[0][:0], pruning.Label{Point: p.Origin(c.driver)})
	for s := c.intact; s < len(c.order); s++ {
		c.before[s+1] = p.ExtendLabels(c.before[s+1][:0], c.before[s], c.order[s], p.Limit(c.driver))
	}
	c.length = p.CompletedLength(c.before[len(c.order)])
	c.intact = len(c.order)
	c.hasAfter = false
	return true
}

func (c *basicCar) growLabels() {
	for len(c.before) <= len(c.order) {
		c.before = append(c.before, nil)
		c.after = append(c.after, nil)
	}
}

func (c *basicCar) copyFrom(source car) {
	other := source.(*basicCar)
	c.order = append(c.order[:0], other.order...)
	c.length = other.length
	c.intact = other.intact
	c.hasAfter = other.hasAfter
	c.growLabels()
	for s := range len(c.order) + 1 {
		c.before[s] = append(c.before[s][:0], other.before[s]...)
		c.after[s] = append(c.after[s][:0], other.after[s]...)
	}
}

func (c *basicCar) labelBackwards() {
	p := c.pruned
	limit, fromOrigin := p.Limit(c.driver), p.From(p.Origin(c.driver))
	c.hasAfter = true
	for s := len(c.order) - 1; s >= 0; s-- {
		c.after[s] = c.after[s][:0]
		for _, point := range p.EntryPoints(c.order[s]) {
			lead := fromOrigin.To(point)
			if lead+p.ToDestination(point) > limit {
				continue
			}
			if onward := c.onward(point, s+1); lead+onward <= limit {
				c.after[s] = insertBackwardLabel(p, c.after[s], pruning.Label{Point: point, Length: int32(onward)})
			}
		}
	}
}

// insertBackwardLabel adds a label unless it is dominated, and drops those that it dominates. Label b dominates
// label a if distance(a, b) + b.Length <= a.Length, since a car bound for a then does as well by going to b.
func insertBackwardLabel(p *pruning.Pruned, labels []pruning.Label, label pruning.Label) []pruning.Label {
	dominates := func(b, a pruning.Label) bool {
		return a.Length >= b.Length && p.From(a.Point).To(b.Point)+int64(b.Length) <= int64(a.Length)
	}
	kept := 0
	for _, l := range labels {
		if dominates(l, label) {
			return labels
		}
		if !dominates(label, l) {
			labels[kept] = l
			kept++
		}
	}
	return append(labels[:kept], label)
}

// onward is the shortest way from a point through the stops from a position on.
func (c *basicCar) onward(from pruning.Point, position int) int64 {
	if position == len(c.order) {
		return c.pruned.ToDestination(from)
	}
	best, legs := int64(pruning.Unreachable), c.pruned.From(from)
	for _, l := range c.after[position] {
		best = min(best, legs.To(l.Point)+int64(l.Length))
	}
	return best
}

func (c *basicCar) cheapestInsertion(passenger int32, budget int64) (added int64, ok bool) {
	if len(c.order) >= c.seats {
		return 0, false
	}
	p := c.pruned
	best := min(p.Limit(c.driver), c.length+budget) + 1
	found := func(position int, length int64) {
		c.nextPassenger, c.nextPosition = passenger, position
		best, ok = length, true
	}
	for s := 0; s <= len(c.order) && best > c.length; s++ {
		asLast := int64(pruning.Unreachable)
		for _, l := range c.before[s] {
			asLast = min(asLast, int64(l.Length)+int64(p.Via(l.Point)[passenger]))
		}
		if asLast >= best {
			break // a later position only starts from farther along
		}
		if s == len(c.order) {
			found(s, asLast)
			break
		}
		if !c.hasAfter {
			c.labelBackwards()
		}
		for _, point := range p.EntryPoints(passenger) {
			lead := int64(pruning.Unreachable)
			for _, l := range c.before[s] {
				lead = min(lead, int64(l.Length)+p.From(l.Point).To(point))
			}
			if lead+p.ToDestination(point) >= best {
				continue
			}
			if length := lead + c.onward(point, s); length < best {
				found(s, length)
			}
		}
	}
	return best - c.length, ok
}
