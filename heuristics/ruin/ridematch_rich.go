package ruin

import (
	"context"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/internal/hash"
)

// searchRich returns nil if it finds no plan that serves every required passenger.
func searchRich(ctx context.Context, p *rich.Pruned, opts Options) (*ridematch.Solution, error) {
	plan, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	start := make([]itinerary, len(plan))
	for k, route := range plan {
		start[k] = itinerary{route.Out, route.Home}
	}
	c := richCarpool(p)
	for k, best := range c.anneal(ctx, c.fill(ctx, start), opts).plan {
		plan[k] = rich.Route{Out: best.out, Home: best.home}
	}
	return p.Solution(plan), nil
}

// richCarpool has a request for each group. A car's cost is its detour.
func richCarpool(p *rich.Pruned) *carpool {
	in := p.Instance()
	c := &carpool{
		requestsOf: make([][]int32, len(in.Drivers)),
		ownRequest: slices.Repeat([]int32{-1}, len(in.Drivers)),
		maxServed:  p.MaxServed(),
	}
	for g, members := range p.Groups() {
		r := request{drivers: p.CandidateDrivers(members[0])}
		for _, i := range members {
			seats, saving := p.Gain(i)
			r.prize += p.Prize()*int64(seats) + saving
			r.served += seats
			r.required = r.required || in.Passengers[i].Required
			if own := in.Passengers[i].Driver; own != nil {
				r.ownCars = append(r.ownCars, int32(*own))
				c.ownRequest[*own] = int32(g)
			}
		}
		for _, k := range r.drivers {
			c.requestsOf[k] = append(c.requestsOf[k], int32(g))
		}
		c.requests = append(c.requests, r)
	}
	var alone int64
	for k := range in.Drivers {
		alone += p.Alone(k)
	}
	c.meanDirect = float64(alone) / float64(max(len(in.Drivers), 1))
	c.objective = func(value int64) float64 { return p.Objective(value - alone) }
	c.detour = func(driver, g int32) int64 { return p.Out().MinDetour(int(driver), p.Groups()[g][0]) }
	c.newCarMaker = func() func(int) car {
		shared := newTripCosts(p)
		return func(driver int) car { return &richCar{tripCosts: shared, driver: driver, seats: p.Seats(driver)} }
	}
	return c
}

const (
	// cacheSize is the number of orders whose detours one chain remembers.
	cacheSize = 1 << 15
	// thinning is how many labels are kept at a stop, besides the cheapest.
	thinning = 3
)

// tripCosts prices orders for the cars of one chain. Annealing tries the same ones again and again, so it has a cache.
type tripCosts struct {
	pruned     *rich.Pruned
	trips      []*rich.Trip
	groupSeats []int
	evaluator  rich.Evaluator
	cache      []cachedDetour
	trial      []int32
}

// cachedDetour has the detour of an order or, unless it is exact, a lower bound.
type cachedDetour struct {
	key    uint64
	detour int32
	exact  bool
}

func newTripCosts(p *rich.Pruned) *tripCosts {
	costs := &tripCosts{pruned: p, trips: []*rich.Trip{p.Out()}, cache: make([]cachedDetour, cacheSize)}
	costs.evaluator.Thinning = thinning
	if p.Home() != nil {
		costs.trips = append(costs.trips, p.Home())
	}
	costs.groupSeats = make([]int, len(p.Groups()))
	for i, passenger := range p.Instance().Passengers {
		costs.groupSeats[p.GroupOf(int32(i))] += passenger.Party()
	}
	return costs
}

// detour reports whether an order keeps the limits within maxDetour.
func (t *tripCosts) detour(trip, driver int, order []int32, maxDetour int64) (int64, bool) {
	maxDetour = min(maxDetour, rich.Unreachable-1)
	if t.trips[trip].MinOrderDetour(driver, order) > maxDetour {
		return 0, false
	}
	key := hash.Sequence(driver*len(t.trips)+trip, order)
	cached := &t.cache[key%cacheSize]
	if cached.key != key || !cached.exact && int64(cached.detour) <= maxDetour {
		detour := t.evaluator.Detour(t.trips[trip], driver, order, maxDetour)
		*cached = cachedDetour{key: key, detour: int32(min(detour, maxDetour+1)), exact: detour <= maxDetour}
	}
	return int64(cached.detour), int64(cached.detour) <= maxDetour
}

// richCar is the car of a rich instance.
type richCar struct {
	*tripCosts
	driver, seats int
	groups        []int32
	// current has the trip out and the trip home, and next the same after the insertion that was last found.
	current, next [2]orderedTrip
	nextGroup     int32
}

type orderedTrip struct {
	order  []int32
	detour int64
}

func (t *orderedTrip) copyFrom(other *orderedTrip) {
	t.order = append(t.order[:0], other.order...)
	t.detour = other.detour
}

func (c *richCar) requests() []int32    { return c.groups }
func (c *richCar) cost() int64          { return c.current[0].detour + c.current[1].detour }
func (c *richCar) itinerary() itinerary { return itinerary{c.current[0].order, c.current[1].order} }

func (c *richCar) load(stops itinerary) {
	c.current[0].copyFrom(&orderedTrip{order: stops.out})
	c.current[1].copyFrom(&orderedTrip{order: stops.home})
	c.groups = c.groups[:0]
	for _, i := range stops.out {
		if g := c.pruned.GroupOf(i); !slices.Contains(c.groups, g) {
			c.groups = append(c.groups, g)
		}
	}
	var exact rich.Evaluator // thinning might miss the only points at which a start keeps the limits
	for trip, t := range c.trips {
		c.current[trip].detour = exact.Detour(t, c.driver, c.current[trip].order, rich.Unreachable)
	}
}

func (c *richCar) copyFrom(source car) {
	other := source.(*richCar)
	c.groups = append(c.groups[:0], other.groups...)
	for trip := range c.trips {
		c.current[trip].copyFrom(&other.current[trip])
	}
}

func (c *richCar) remove(position int) {
	leaves := func(i int32) bool { return c.pruned.GroupOf(i) == c.groups[position] }
	for trip := range c.trips {
		c.current[trip].order = slices.DeleteFunc(c.current[trip].order, leaves)
	}
	c.groups = slices.Delete(c.groups, position, position+1)
}

func (c *richCar) repair() bool {
	for trip := range c.trips {
		current := &c.current[trip]
		current.detour = 0
		if len(current.order) == 0 {
			continue
		}
		detour, ok := c.detour(trip, c.driver, current.order, rich.Unreachable)
		if !ok {
			return false
		}
		current.detour = detour
	}
	return true
}

func (c *richCar) insert() {
	c.groups = append(c.groups, c.nextGroup)
	c.current, c.next = c.next, c.current
}

// cheapestInsertion puts the members of a group in one at a time, each at their best position on each trip.
func (c *richCar) cheapestInsertion(group int32, budget int64) (added int64, ok bool) {
	members := c.pruned.Groups()[group]
	if c.seatsTaken()+c.groupSeats[group] > c.seats {
		return 0, false
	}
	var minDetours [2]int64
	maxCost := c.cost() + budget
	for trip, t := range c.trips {
		minDetours[trip] = t.MinDetour(c.driver, members[0])
		maxCost -= minDetours[trip]
	}
	if maxCost < 0 || minDetours[0] == rich.Unreachable {
		return 0, false
	}
	for trip := range c.trips {
		next := &c.next[trip]
		next.copyFrom(&c.current[trip])
		maxCost += minDetours[trip]
		for _, i := range members {
			if !c.insertInto(next, trip, i, maxCost) {
				return 0, false
			}
		}
		maxCost -= next.detour
	}
	c.nextGroup = group
	return c.next[0].detour + c.next[1].detour - c.cost(), true
}

func (c *richCar) seatsTaken() (seats int) {
	for _, g := range c.groups {
		seats += c.groupSeats[g]
	}
	return seats
}

// insertInto reports whether any position keeps the limits within maxDetour.
func (c *richCar) insertInto(t *orderedTrip, trip int, passenger int32, maxDetour int64) bool {
	best := -1
	for position := range len(t.order) + 1 {
		c.trial = slices.Insert(append(c.trial[:0], t.order...), position, passenger)
		if detour, ok := c.detour(trip, c.driver, c.trial, maxDetour); ok {
			best = position
			t.detour = detour
			maxDetour = detour - 1
		}
	}
	if best >= 0 {
		t.order = slices.Insert(t.order, best, passenger)
	}
	return best >= 0
}
