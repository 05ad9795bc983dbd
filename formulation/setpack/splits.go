package setpack

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// candidate is a split that cuts off the LP solution, with a guess at its worth.
type candidate struct {
	split
	appeal float64
}

func fractionality(x float64) float64 { return math.Abs(x - math.Round(x)) }

// countSplit applies when the LP carries a fractional number of items. Where
// prizes dwarf costs, that one split closes nearly all of the gap.
func countSplit(n *node) (split, bool) {
	count := 0.0
	for _, c := range n.support {
		count += c.weight * float64(n.problem.count(c.Items))
	}
	return split{aspect: itemCount, below: math.Floor(count), above: math.Ceil(count)}, n.problem.CountFirst && fractionality(count) > 1e-3
}

// fleetSplits has a split for each group of which the LP uses a fraction of a vehicle, those with the dearest routes first.
func fleetSplits(n *node) []candidate {
	used, cost := make([]float64, len(n.problem.Fleet)), make([]float64, len(n.problem.Fleet))
	for _, c := range n.support {
		used[c.Group], cost[c.Group] = used[c.Group]+c.weight, cost[c.Group]+c.weight*c.Cost
	}
	var candidates []candidate
	for g, count := range used {
		if share := fractionality(count); share > 1e-3 {
			candidates = append(candidates, candidate{split{aspect: groupCount, a: int32(g), below: math.Floor(count), above: math.Ceil(count)}, share * cost[g] / count})
		}
	}
	return ranked(candidates)
}

// costSplits has a split for each single vehicle whose columns differ in cost.
// Many passengers are interchangeable, so banning one seldom moves the bound,
// while capping a route's length does.
func costSplits(n *node) []candidate {
	p, r := n.problem, n.rules()
	levels := make([][]level, len(p.Fleet))
	for _, c := range n.support {
		levels[c.Group] = append(levels[c.Group], level{max(c.Cost, r.minCost[c.Group]), c.weight})
	}
	var candidates []candidate
	for g := range levels {
		if p.Fleet[g] != 1 || p.paths() {
			continue
		}
		if cost, appeal := bestThreshold(levels[g], r.minCost[g]); appeal > 0 {
			candidates = append(candidates, candidate{split{aspect: groupCost, a: int32(g), below: p.justBelow(cost), above: cost}, appeal})
		}
	}
	return ranked(candidates)
}

// level is a cost, and the share of a vehicle that pays it in the LP.
type level struct{ cost, weight float64 }

// bestThreshold finds the cost that moves the vehicle's mean cost the most, both
// when it becomes the minimum and when all must stay under it.
func bestThreshold(levels []level, idleCost float64) (cost, appeal float64) {
	used, total := 0.0, 0.0
	for _, l := range levels {
		used, total = used+l.weight, total+l.weight*l.cost
	}
	idle := level{idleCost, max(1-used, 0)}
	levels, total = append(levels, idle), total+idle.weight*idle.cost
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.cost, b.cost) })
	cheaper, cheaperCost := 0.0, 0.0
	for _, l := range levels {
		if raised := cheaper*l.cost - cheaperCost; raised > 1e-3 && cheaper > 1e-4 && l.weight > 1e-4 {
			if score := math.Sqrt(raised * (total - cheaperCost/cheaper)); score > appeal {
				cost, appeal = l.cost, score
			}
		}
		cheaper, cheaperCost = cheaper+l.weight, cheaperCost+l.weight*l.cost
	}
	return cost, appeal
}

func (p *Problem) justBelow(cost float64) float64 {
	if p.Integral {
		return cost - 1
	}
	return math.Nextafter(cost, 0)
}

// itemSplits has the fractional yes-or-no questions of one aspect.
func itemSplits(n *node, about aspect) []candidate { return splitsOf(n.support, about, 10*epsilon) }

// traceSplit is for an LP that is all but whole. A budget that is met exactly leaves only its tolerance
// to spend, on a trace of a dearer column, and that is enough to keep the bound from a proof.
func traceSplit(n *node) []candidate {
	for _, about := range []aspect{itemCarried, itemInGroup, itemsAdjacent} {
		for _, c := range splitsOf(slices.Concat(n.support, n.traces), about, trace) {
			if !n.decided(c.split) {
				return []candidate{c}
			}
		}
	}
	return nil
}

func splitsOf(columns []weighted, about aspect, least float64) []candidate {
	totals := map[[2]int32]float64{}
	for _, c := range columns {
		for at, i := range c.Items {
			switch about {
			case itemCarried:
				totals[[2]int32{i}] += c.weight
			case itemInGroup:
				totals[[2]int32{i, int32(c.Group)}] += c.weight
			case itemsAdjacent:
				if at > 0 {
					totals[[2]int32{c.Items[at-1], i}] += c.weight
				}
			default:
				for _, j := range c.Items[:at] {
					totals[[2]int32{min(i, j), max(i, j)}] += c.weight
				}
			}
		}
	}
	var candidates []candidate
	for _, key := range slices.SortedFunc(maps.Keys(totals), func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) }) {
		if appeal := fractionality(totals[key]); appeal > least {
			candidates = append(candidates, candidate{split{aspect: about, a: key[0], b: key[1], above: 1}, appeal})
		}
	}
	return ranked(candidates)
}

func ranked(candidates []candidate) []candidate {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.appeal, a.appeal) })
	return candidates
}
