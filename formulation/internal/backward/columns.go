package backward

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/hash"
)

// candidate is a whole route in one vehicle.
type candidate struct {
	riders []int32
	cost   float64
	// excess is how far its value is above the first threshold of its pricing problem. It is 0 if there is no route.
	excess float64
	// problem is the place of its vehicle in the request.
	problem int
}

// addColumns gives each problem its best route. Each rider's best goes only to the vehicle that suits it most, since
// the others would add little. It returns a bound on the excess of routes that fit in one plan, taken together.
func (s *sweep) addColumns(problems []*setpack.PricingProblem) float64 {
	add := func(k int, c candidate) {
		if c.excess > 0 {
			problems[k].AddColumn(c.riders, c.cost, s.vehicles[k].threshold+c.excess)
		}
	}
	excesses := make([][]float64, len(s.riders))
	var bests []candidate
	bestByProblem := make([]candidate, len(problems))
	for i := range s.hub() {
		best := s.vertices[i].joined
		taker := 0
		excesses[i] = []float64{best.excess}
		for k, v := range s.vehicles {
			c := s.bestFrom(i, v, &excesses[i])
			if c.excess > bestByProblem[k].excess {
				bestByProblem[k] = c
			}
			if c.excess > best.excess {
				best, taker = c, k
			}
		}
		best.problem = taker
		bests = append(bests, best)
	}
	for _, c := range distinctSets(bests) {
		add(c.problem, c)
	}
	for k, c := range bestByProblem {
		add(k, c)
	}
	return s.jointExcess(excesses)
}

// distinctSets keeps the best order of each set of riders, as the others would add little to the master.
func distinctSets(candidates []candidate) []candidate {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.excess, a.excess) })
	seen := map[uint64]bool{}
	return slices.DeleteFunc(candidates, func(c candidate) bool {
		key := hash.Set(c.problem, c.riders)
		wasSeen := seen[key]
		seen[key] = true
		return wasSeen
	})
}

// costOf returns that of the route which is a label at a rider, and whether a vehicle may drive it.
func (s *sweep) costOf(l *label, rider int32, v vehicle) (cost float64, feasible bool) {
	cost = v.Cost(s.approaches[v.group][rider] + l.Metres)
	return cost, s.canBeFirst[rider] && int(l.load) <= v.Seats && cost < math.Inf(1) && s.Pays(l.fares, cost)
}

// bestFrom returns the best route from a rider in one vehicle. It raises the best excess of each number of riders,
// less one. Where labels are not ordered by their riders, every route counts as having one.
func (s *sweep) bestFrom(rider int32, v vehicle, byLength *[]float64) (best candidate) {
	var bestLabel *label
	at := &s.vertices[rider]
	for l := range at.labelsAbove(v.threshold) {
		cost, feasible := s.costOf(l, rider, v)
		excess := l.profit() - cost - v.threshold
		if !feasible || excess <= 0 {
			continue
		}
		length := 0
		if s.order.resource == stopsResource {
			length = int(l.position)
		}
		for len(*byLength) <= length {
			*byLength = append(*byLength, 0)
		}
		(*byLength)[length] = max((*byLength)[length], excess)
		if excess > best.excess {
			best = candidate{cost: cost, excess: excess}
			bestLabel = l
		}
	}
	if bestLabel != nil {
		best.riders = s.route(nil, rider, bestLabel)
	}
	return best
}

// jointExcess bounds the total excess of the routes of a plan. Each route is counted at one of its riders i, with at
// most the excess e(i, k) for some k that is no more than its number of riders. A rider is in no more routes than they
// have copies cᵢ, and the routes have no more than n = Σ cᵢ riders in all. So for any λ ≥ 0,
//
//	total excess ≤ λ × n + Σᵢ cᵢ × max(0, maxₖ e(i, k) - λ × k)
//
// That is convex in λ, so a ternary search finds its least.
func (g *Graph) jointExcess(excesses [][]float64) float64 {
	bound := func(lambda float64) float64 {
		sum := lambda * float64(len(g.leastLoads))
		for i, byLength := range excesses {
			beyond := 0.0
			for k, excess := range byLength {
				beyond = max(beyond, excess-lambda*float64(k+1))
			}
			sum += float64(g.copies[i]) * beyond
		}
		return sum
	}
	low, high := 0.0, 0.0
	for _, byLength := range excesses {
		high = max(high, slices.Max(byLength))
	}
	for range 24 {
		left, right := (2*low+high)/3, (low+2*high)/3
		if bound(left) <= bound(right) {
			high = right
		} else {
			low = left
		}
	}
	return bound(low)
}
