package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/hash"
)

// pricer prices the columns of a basic instance. It searches one driver's pickup orders depth first, from the origin.
// A partial route carries a label for each entry point of its last passenger, so points are never branched on.
//
// It relies on the triangle inequality: leaving a passenger out never lengthens a route.
type pricer struct {
	pricingRun
	pruned *pruning.Pruned

	seats  int
	direct int64
	order  []int32

	levels  []level // by depth
	bounder completionBounder
	seen    seenLabels
	via     [][]int32 // by label of the current level
}

// level holds a partial route's labels, and the extensions that it inherits from its parent.
type level struct {
	labels     []pruning.Label
	extensions []extension
}

// partialRoute is a route with some seats still free.
type partialRoute struct {
	depth int
	// profit is that of its passengers, less its penalties.
	profit float64
	// length is what it would be if it ended now, and limit the most that is worth driving.
	length, limit int64
}

func newPricer(p *pruning.Pruned, part *part) *pricer {
	return &pricer{pricingRun: pricingRun{part: part}, pruned: p}
}

// Price implements [setpack.Pricer].
func (p *pricer) Price(ctx context.Context, problem *setpack.PricingProblem) float64 {
	p.begin(ctx, problem)
	driver := p.driver
	p.seats = min(p.pruned.Network().Seats(driver), len(p.pruned.CandidatePassengers(driver)))
	p.direct = p.pruned.Network().Direct(driver)
	if p.seats == 0 {
		return math.Inf(-1)
	}
	for len(p.levels) <= p.seats {
		p.levels = append(p.levels, level{})
	}
	p.seen.reset()
	p.prepareRoot(driver)
	limit := min(float64(p.pruned.Limit(driver)), float64(p.direct)+problem.MaxCost)
	p.expand(partialRoute{length: p.direct, limit: int64(limit)})
	if !p.stopped {
		return math.Inf(-1)
	}
	// Every column that was not seen holds one of the extensions that the root kept.
	remainingBound := -problem.MinCost
	for _, e := range p.levels[1].extensions {
		remainingBound = max(remainingBound, e.completionBound)
	}
	return remainingBound
}

func (p *pricer) prepareRoot(driver int) {
	root, origin := &p.levels[0], p.pruned.Origin(driver)
	root.labels = append(root.labels[:0], pruning.Label{Point: origin})
	root.extensions = root.extensions[:0]
	via := p.pruned.Via(origin)
	for _, i := range p.pruned.CandidatePassengers(driver) {
		// A passenger with no profit can be left out of any column at no loss.
		if profit := p.profit(i); profit > 0 {
			root.extensions = append(root.extensions, extension{passenger: i, length: via[i], profit: profit})
		}
	}
	slices.SortFunc(root.extensions, func(a, b extension) int {
		if a.profit != b.profit {
			return cmp.Compare(b.profit, a.profit)
		}
		return cmp.Or(cmp.Compare(a.length, b.length), cmp.Compare(a.passenger, b.passenger))
	})
}

// cost is what the master pays for a route of this length.
func (p *pricer) cost(length int64) float64 { return p.charge(float64(length - p.direct)) }

// expand adds every column that continues the current order and could be above the threshold.
func (p *pricer) expand(route partialRoute) {
	problem, freeSeats := p.problem, p.seats-route.depth
	here, next := &p.levels[route.depth], &p.levels[route.depth+1]
	next.extensions = p.feasibleExtensions(route, next.extensions[:0])
	for n := range next.extensions {
		e := &next.extensions[n]
		if value := route.profit + e.profit - e.penalty - e.cost; value > problem.Threshold() {
			p.addColumn(append(p.order, e.passenger), int64(e.length)-p.direct, value)
		}
	}
	if freeSeats == 1 {
		return
	}
	next.extensions = p.bounder.filter(next.extensions, freeSeats, problem.Threshold()-route.profit)
	for n := range next.extensions {
		e := &next.extensions[n]
		threshold := problem.Threshold() - route.profit
		if e.completionBound <= threshold {
			continue
		}
		// A completion needs maxProfit - detour > threshold, which caps its length.
		limit := int64(min(float64(route.limit), float64(p.direct)+e.maxProfit-threshold))
		if !p.mayBeFollowed(e, next.extensions, freeSeats-1, threshold, limit) {
			continue
		}
		if !p.visit() {
			return
		}
		next.labels = p.pruned.ExtendLabels(next.labels[:0], here.labels, e.passenger, limit)
		p.descend(partialRoute{route.depth + 1, route.profit + e.profit - e.penalty, int64(e.length), limit}, e.passenger)
	}
}

// descend expands a route whose last pickup is the given passenger, unless other orders of its set dominate it.
func (p *pricer) descend(route partialRoute, passenger int32) {
	here := &p.levels[route.depth]
	p.order = append(p.order, passenger)
	if route.depth > 1 {
		here.labels = p.seen.admit(p.pruned, hash.Set(0, p.order), here.labels)
	}
	if len(here.labels) > 0 {
		p.push(passenger)
		p.expand(route)
		p.pop(passenger)
	}
	p.order = p.order[:route.depth-1]
}

// feasibleExtensions appends to kept those inherited extensions that still fit the
// route and might be in a column above the threshold. The cheap tests come first.
//
// The profits are in falling order. So a completion that holds e has at most the profits of the first
// extensions kept, and that of e for each other free seat. Its cost must be below that, less the threshold.
func (p *pricer) feasibleExtensions(route partialRoute, kept []extension) []extension {
	here, freeSeats := &p.levels[route.depth], p.seats-route.depth
	last, minDetours := int32(-1), []int32(nil)
	if route.depth > 0 {
		last = p.order[route.depth-1]
		minDetours = p.pruned.MinDetoursAfter(last)
	}
	p.via = p.via[:0]
	for _, l := range here.labels {
		p.via = append(p.via, p.pruned.Via(l.Point))
	}
	threshold := p.problem.Threshold() - route.profit
	costSoFar := p.cost(route.length)
	bestOthers := 0.0 // the profits of the first extensions kept, up to one short of a full car
	for n := range here.extensions {
		e := &here.extensions[n]
		maxCost := bestOthers + e.profit*float64(max(freeSeats-len(kept), 1)) - threshold
		if costSoFar >= maxCost {
			break
		}
		if e.passenger == last || e.cost >= maxCost {
			continue
		}
		if minDetours != nil {
			least := route.length + int64(minDetours[e.passenger])
			if least > route.limit || float64(least-p.direct) >= maxCost {
				continue
			}
		}
		length := int64(pruning.Unreachable)
		for k, l := range here.labels {
			length = min(length, int64(l.Length)+int64(p.via[k][e.passenger]))
		}
		cost := p.cost(length)
		if length > route.limit || cost >= maxCost {
			continue
		}
		penalty := p.cutPenalty(e.passenger)
		if cost+penalty >= maxCost {
			continue
		}
		if len(kept) < freeSeats-1 {
			bestOthers += e.profit
		}
		kept = append(kept, extension{
			passenger: e.passenger, length: int32(length), profit: e.profit, cost: cost, penalty: penalty,
		})
	}
	return kept
}

// mayBeFollowed reports whether a column in which e is the next pickup, and up to freeSeats others come
// after, might be above the threshold. It needs no labels, and so spares most calls to ExtendLabels.
//
// With f anywhere after e, a route is at least max(length(f), length(e) + the least detour for f after e) long.
// Each f is tried as the least profitable of the followers, beside the best of those before it in the list.
func (p *pricer) mayBeFollowed(e *extension, others []extension, freeSeats int, threshold float64, limit int64) bool {
	minDetours := p.pruned.MinDetoursAfter(e.passenger)
	threshold -= e.profit - e.penalty
	bestOthers, filled := 0.0, 0
	for n := range others {
		f := &others[n]
		maxProfit := bestOthers + f.profit*float64(freeSeats-filled)
		if maxProfit-e.cost <= threshold {
			return false
		}
		length := max(int64(f.length), int64(e.length)+int64(minDetours[f.passenger]))
		if f == e || length > limit || maxProfit-p.cost(length) <= threshold {
			continue
		}
		// Two penalties may come from one and the same cut, so only the larger is sure.
		if bestOthers+f.profit-p.cost(length)-max(f.penalty-e.penalty, 0) > threshold {
			return true
		}
		if filled < freeSeats-1 {
			bestOthers += f.profit
			filled++
		}
	}
	return false
}
