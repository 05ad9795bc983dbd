package backward

import (
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
)

// openArcsFor takes in the penalties and the branches of a pricing problem. In a mirror, each arc is turned round.
func (s *sweep) openArcsFor(q *setpack.PricingProblem, mirrored bool) {
	size := len(s.riders)
	start, end := 0, 1
	if mirrored {
		start, end = 1, 0
	}
	forcedNext := slices.Repeat([]int32{-1}, size)
	forcedPrevious := slices.Repeat([]int32{-1}, size)
	for _, pair := range q.ForcedArcs {
		forcedNext[pair[start]] = pair[end]
		forcedPrevious[pair[end]] = pair[start]
	}
	for from := range s.hub() {
		s.canBeLast[from] = forcedNext[from] < 0
		s.canBeFirst[from] = forcedPrevious[from] < 0
		open := s.openArcs[from][:0]
		for k := range s.arcs[from] {
			a := &s.arcs[from][k]
			penalty := 0.0
			if q.ArcPenalties != nil {
				ends := [2]int32{from, a.other}
				penalty = q.ArcPenalties[int(ends[start])*size+int(ends[end])]
			}
			isForcedElsewhere := !s.canBeLast[from] && forcedNext[from] != a.other ||
				forcedPrevious[a.other] >= 0 && forcedPrevious[a.other] != from
			isBanned := s.profits[from] == setpack.Banned || s.profits[a.other] == setpack.Banned
			if !isForcedElsewhere && !isBanned && !math.IsInf(penalty, 1) {
				open = append(open, *a)
				open[len(open)-1].penalty = penalty
			}
		}
		s.openArcs[from] = open
	}
	for _, pair := range q.ForbiddenArcs {
		isForbidden := func(a arc) bool { return a.other == pair[end] }
		s.openArcs[pair[start]] = slices.DeleteFunc(s.openArcs[pair[start]], isForbidden)
	}
	for from := range s.hub() {
		s.openArcs[from] = s.mostPromising(s.openArcs[from])
		for k := range s.openArcs[from] {
			a := &s.openArcs[from][k]
			a.ngBit = s.ngSets.bit(a.other, from)
			a.step = s.order.step(&s.riders[from], &s.riders[a.other], a.Seconds)
		}
	}
}

// mostPromising keeps as many of a rider's arcs as the request allows: the nearest few, and then those with the least
// reduced cost.
func (s *sweep) mostPromising(arcs []arc) []arc {
	if len(arcs) <= s.degree {
		return arcs
	}
	nearest := s.degree / 3
	rate := s.vehicles[0].Rate
	kept, others := arcs[nearest:nearest], arcs[nearest:]
	costs := s.reducedCosts[:0]
	for _, a := range others {
		cost := rate*a.Metres + a.penalty - s.profits[a.other]
		if nearest+len(kept) < s.degree {
			kept = append(kept, a)
			costs = append(costs, cost)
		} else if cost >= costs[len(costs)-1] {
			continue
		}
		at := len(kept) - 1
		for ; at > 0 && costs[at-1] > cost; at-- {
			kept[at] = kept[at-1]
			costs[at] = costs[at-1]
		}
		kept[at] = a
		costs[at] = cost
	}
	s.reducedCosts = costs
	return arcs[:s.degree]
}
