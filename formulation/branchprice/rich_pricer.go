package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
)

// richPricer prices the columns of a rich instance. It searches one driver's pickup orders depth first, backwards
// from the destination, so that a passenger's limits are settled as soon as they join. Lower bounds on the cost prune
// the search, and only the orders that survive them are worked out exactly.
//
// One more stop can make a trip quicker, so a passenger with no profit may be worth taking, and a set that is not
// feasible may be part of one that is. Nothing is pruned but by a bound that holds for every longer route.
type richPricer struct {
	pricingRun
	pruned *rich.Pruned
	memos  richMemos
	homes  homeTrips

	// maxDetour is the most that a branch allows.
	maxDetour int64
	// losses has, by passenger, how far their profit is below 0.
	losses []float64
	// aboard counts, by group, the members in the current order.
	aboard []int
	// reversed is the current order, from the destination.
	reversed, order []int32
	// unprovenBound is the most that a column can be worth that the search may have missed: for want of
	// the labels that were thinned out, or because the best order of its trip home could not be found.
	unprovenBound float64

	levels  []richLevel // by depth
	bounder completionBounder
}

// richLevel holds the end of a trip and its extensions: those that pass the quick bounds, and those that pass all.
type richLevel struct {
	labelling
	suffix                rich.Suffix
	inherited, extensions []extension
}

// richRoute is a route that may still get earlier pickups.
type richRoute struct {
	depth, freeSeats int
	// owedSeats is how many the missing members of the groups aboard need.
	owedSeats int
	// profit is that of its passengers, less its penalties.
	profit float64
	// minOut and minHome are lower bounds on the detours of its two trips, however it is completed.
	minOut, minHome int64
}

func newRichPricer(p *rich.Pruned, part *part, memos richMemos) *richPricer {
	return &richPricer{
		pricingRun: pricingRun{part: part},
		pruned:     p,
		homes:      homeTrips{trip: p.Home(), memo: memos.homes},
		memos:      memos,
		losses:     make([]float64, len(p.Instance().Passengers)),
		aboard:     make([]int, len(p.Groups())),
	}
}

// Price implements [setpack.Pricer].
func (p *richPricer) Price(ctx context.Context, problem *setpack.PricingProblem) float64 {
	p.begin(ctx, problem)
	p.maxDetour = int64(min(problem.MaxCost, float64(p.pruned.MaxDetour(p.driver))))
	p.unprovenBound = math.Inf(-1)
	root := richRoute{freeSeats: p.pruned.Seats(p.driver)}
	if root.freeSeats == 0 {
		return math.Inf(-1)
	}
	p.prepareRoot(root.freeSeats)
	p.expand(root)
	remainingBound := p.unprovenBound
	if p.stopped { // every column that was not seen holds one of the extensions that the root kept
		for _, e := range p.levels[0].extensions {
			remainingBound = max(remainingBound, e.completionBound)
		}
	}
	return remainingBound
}

// prepareRoot spreads a group's profit evenly over its seats. A column has all
// of a group or none, so that changes no column's value, and it tightens the bounds.
func (p *richPricer) prepareRoot(seats int) {
	candidates := p.pruned.CandidatePassengers(p.driver)
	for len(p.levels) <= min(seats, len(candidates))+1 {
		p.levels = append(p.levels, richLevel{})
	}
	root := &p.levels[0]
	root.suffix.Reset(p.pruned.Out(), p.driver)
	root.labelling = labelling{key: uint64(p.problem.Effort / effortPerLabel), hasLabels: true}
	root.inherited = root.inherited[:0]
	for _, i := range candidates {
		groupProfit := 0.0
		for _, member := range p.pruned.Groups()[p.pruned.GroupOf(i)] {
			groupProfit += p.profit(member)
		}
		if groupProfit == setpack.Banned {
			continue
		}
		perSeat := groupProfit / float64(p.groupSeats(i))
		p.losses[i] = max(-perSeat, 0) * float64(p.seats(i))
		e := extension{passenger: i, profit: max(perSeat, 0), otherSeats: int32(p.seats(i) - 1)}
		if home := p.pruned.Home(); home != nil {
			e.minHome = int32(home.MinDetour(p.driver, i))
		}
		root.inherited = append(root.inherited, e)
	}
	slices.SortFunc(root.inherited, func(a, b extension) int {
		if a.profit != b.profit {
			return cmp.Compare(b.profit, a.profit)
		}
		return cmp.Compare(a.passenger, b.passenger)
	})
}

func (p *richPricer) seats(passenger int32) int {
	return p.pruned.Instance().Passengers[passenger].Party()
}

func (p *richPricer) groupSeats(passenger int32) (seats int) {
	for _, member := range p.pruned.Groups()[p.pruned.GroupOf(passenger)] {
		seats += p.seats(member)
	}
	return seats
}

// cost is what the master pays for a route with this detour.
func (p *richPricer) cost(detour int64) float64 { return p.charge(float64(detour)) }

// expand adds every column that ends in the current order and could be above the threshold.
func (p *richPricer) expand(route richRoute) {
	here := &p.levels[route.depth]
	here.extensions = p.feasibleExtensions(route, here.inherited, here.extensions[:0], true)
	if !p.canCompleteGroups(route, here.extensions) {
		return
	}
	for n := range here.extensions {
		e := &here.extensions[n]
		if route.profit+e.profit*float64(e.otherSeats+1)-e.penalty-e.cost > p.problem.Threshold() {
			p.settle(p.extended(route, e), e.passenger)
		}
	}
	if route.freeSeats == 1 {
		return
	}
	here.extensions = p.bounder.filter(here.extensions, route.freeSeats, p.problem.Threshold()-route.profit)
	for n := range here.extensions {
		e := &here.extensions[n]
		threshold := p.problem.Threshold() - route.profit
		if e.completionBound <= threshold {
			continue
		}
		longer := p.extended(route, e)
		if longer.freeSeats == 0 || longer.owedSeats > longer.freeSeats {
			continue
		}
		if !p.visit() {
			return
		}
		// A completion needs maxProfit - its cost > threshold, which caps its detour.
		if thinned := p.descend(longer, e.passenger, p.detourUpTo(e.maxProfit-threshold)); thinned {
			p.unprovenBound = max(p.unprovenBound, route.profit+e.completionBound)
		}
	}
}

// detourUpTo returns the longest detour that is allowed and costs no more than so much.
func (p *richPricer) detourUpTo(cost float64) int64 {
	return int64(min(float64(p.maxDetour), cost))
}

func (p *richPricer) extended(route richRoute, e *extension) richRoute {
	seats := int(e.otherSeats) + 1
	if p.aboard[p.pruned.GroupOf(e.passenger)] == 0 {
		route.owedSeats += p.groupSeats(e.passenger)
	}
	route.depth++
	route.freeSeats -= seats
	route.owedSeats -= seats
	route.profit += e.profit*float64(seats) - e.penalty
	route.minOut = int64(e.length)
	route.minHome = int64(e.minHome)
	return route
}

func (p *richPricer) canCompleteGroups(route richRoute, extensions []extension) bool {
	owed := route.owedSeats
	for n := 0; n < len(extensions) && owed > 0; n++ {
		if e := &extensions[n]; p.aboard[p.pruned.GroupOf(e.passenger)] > 0 {
			owed -= int(e.otherSeats) + 1
		}
	}
	return owed == 0
}

// descend expands a route whose first pickup is the given passenger. It reports whether it thinned the route's labels.
func (p *richPricer) descend(route richRoute, passenger int32, maxDetour int64) (thinned bool) {
	p.reversed = append(p.reversed, passenger)
	p.aboard[p.pruned.GroupOf(passenger)]++
	p.push(passenger)
	if maxOut := p.estimate(&route, passenger, maxDetour); maxOut >= route.minOut {
		var feasible bool
		feasible, thinned = p.prepend(route.depth, passenger, maxOut)
		if feasible {
			p.expand(route)
		}
	}
	p.pop(passenger)
	p.aboard[p.pruned.GroupOf(passenger)]--
	p.reversed = p.reversed[:route.depth-1]
	return thinned
}

// estimate bounds a route's completions without labels, now that the others are known to come before the passenger.
// Most routes end there. It returns the longest detour on the trip out that is of use, or -1 if none is.
func (p *richPricer) estimate(route *richRoute, passenger int32, maxDetour int64) (maxOut int64) {
	parent, here := &p.levels[route.depth-1], &p.levels[route.depth]
	if !here.suffix.Estimate(passenger, &parent.suffix) {
		return -1
	}
	threshold := p.problem.Threshold() - route.profit
	here.inherited = p.feasibleExtensions(*route, parent.extensions, here.inherited[:0], false)
	here.inherited = p.bounder.filter(here.inherited, route.freeSeats, threshold)
	if len(here.inherited) == 0 || !p.canCompleteGroups(*route, here.inherited) {
		return -1
	}
	maxProfit := math.Inf(-1)
	for n := range here.inherited {
		maxProfit = max(maxProfit, here.inherited[n].maxProfit)
	}
	route.minHome = max(route.minHome, p.homes.lowerBound(p.driver, p.reversed))
	return min(maxDetour, p.detourUpTo(maxProfit-threshold)) - route.minHome
}

// settle works out the exact cost of a route whose first pickup is the
// given passenger, and adds its column if that is above the threshold.
func (p *richPricer) settle(route richRoute, passenger int32) {
	if route.owedSeats > 0 {
		return
	}
	p.order = append(append(p.order[:0], p.reversed...), passenger)
	slices.Reverse(p.order)
	maxDetour := p.detourUpTo(route.profit - p.problem.Threshold())
	minHome := max(route.minHome, p.homes.knownBound(p.driver, p.order))
	out := p.detourOut(route.depth-1, passenger, maxDetour-minHome)
	if out == rich.Unreachable {
		return
	}
	home, proven := p.homes.best(p.driver, p.order, maxDetour-out)
	if !proven {
		p.unprovenBound = max(p.unprovenBound, route.profit-p.cost(out+minHome))
		p.problem.GaveUp = true
	}
	value := route.profit - p.cost(out+home)
	if home == rich.Unreachable || out+home > p.maxDetour || value <= p.problem.Threshold() {
		return
	}
	p.addColumn(p.order, out+home, value)
}

// feasibleExtensions appends to kept those inherited extensions that may still come somewhere before the route, in a
// column above the threshold. The test of the cost is that of [pricer.feasibleExtensions], seat by seat.
// labelled says whether the route's suffix has its labels yet.
func (p *richPricer) feasibleExtensions(route richRoute, inherited, kept []extension, labelled bool) []extension {
	threshold := p.problem.Threshold() - route.profit
	costSoFar := p.cost(route.minOut + route.minHome)
	bestOthers, keptSeats := 0.0, 0
	for _, e := range inherited {
		maxCost := bestOthers + e.profit*float64(max(route.freeSeats-keptSeats, 1)) - threshold
		if costSoFar >= maxCost {
			break
		}
		if int(e.otherSeats) >= route.freeSeats || e.cost+p.losses[e.passenger] >= maxCost {
			continue
		}
		if !p.boundDetours(&e, route, p.detourUpTo(maxCost-p.losses[e.passenger]), labelled) {
			continue
		}
		e.penalty = p.losses[e.passenger] + p.cutPenalty(e.passenger)
		if e.cost+e.penalty >= maxCost {
			continue
		}
		others := min(int(e.otherSeats)+1, route.freeSeats-1-keptSeats)
		bestOthers += e.profit * float64(others)
		keptSeats += others
		kept = append(kept, e)
	}
	return kept
}

// boundDetours raises an extension's lower bounds to those for a route, and reports whether
// they are within maxDetour. It is false for the route's own first passenger. The cheap bounds come first.
func (p *richPricer) boundDetours(e *extension, route richRoute, maxDetour int64, labelled bool) bool {
	suffix := &p.levels[route.depth].suffix
	home := max(int64(e.minHome), route.minHome)
	if trip := p.pruned.Home(); trip != nil && route.depth > 0 {
		home = max(home, trip.MinPairDetour(p.driver, p.reversed[route.depth-1], e.passenger))
	}
	maxOut := min(maxDetour-home, rich.Unreachable-1)
	if home == rich.Unreachable {
		return false
	}
	out := max(int64(e.length), route.minOut, suffix.QuickBound(e.passenger))
	if labelled && out <= maxOut {
		out = max(out, suffix.CostBound(e.passenger))
	}
	if out > maxOut {
		return false
	}
	e.length = int32(out)
	e.minHome = int32(home)
	e.cost = p.cost(out + home)
	return true
}
