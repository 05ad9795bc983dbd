package setpack

import (
	"cmp"
	"math"
	"slices"
)

// BranchOnCost branches on the cost of the column of a group that has a fleet of one. The pricer must obey
// [PricingProblem.MinCost] and MaxCost. Where many items are interchangeable, banning one seldom moves the bound,
// while capping a cost does.
//
// On the up side no column is ruled out, which a pricer could not do cheaply. The group pays the minimum whatever it
// chooses. That is the true cost of every solution on that side, so the bound is valid for them.
func BranchOnCost() BranchingRule { return costRule{} }

type costRule struct{}

func (costRule) kind() branchKind { return groupCost }
func (costRule) quota() int       { return 3 }

// costLevel is a cost, and the share of a group that pays it in the LP.
type costLevel struct{ cost, weight float64 }

func (costRule) candidates(n *node) []candidate {
	minCost := n.restrictions().minCost
	levels := make([][]costLevel, len(n.in.Fleet))
	for _, c := range n.support {
		levels[c.Group] = append(levels[c.Group], costLevel{max(c.Cost, minCost[c.Group]), c.weight})
	}
	var candidates []candidate
	for g, fleet := range n.in.Fleet {
		if fleet != 1 {
			continue
		}
		if cost, priority := bestDividingCost(levels[g], minCost[g]); priority > 0 {
			b := branching{kind: groupCost, b: int32(g), down: n.in.costJustBelow(cost), up: cost}
			candidates = append(candidates, candidate{b, priority})
		}
	}
	return byPriority(candidates)
}

// bestDividingCost finds the cost that moves a group's mean cost the most, both when it becomes the minimum and when
// every column must stay under it. The priority is the geometric mean of the two moves.
func bestDividingCost(levels []costLevel, idleCost float64) (cost, priority float64) {
	const minRise, minWeight = 1e-3, 1e-4
	var used, mean float64
	for _, l := range levels {
		used += l.weight
		mean += l.weight * l.cost
	}
	idle := costLevel{idleCost, max(1-used, 0)}
	mean += idle.weight * idle.cost
	levels = append(levels, idle)
	slices.SortStableFunc(levels, func(a, b costLevel) int { return cmp.Compare(a.cost, b.cost) })

	var cheaperWeight, cheaperCost float64
	for _, l := range levels {
		rise := cheaperWeight*l.cost - cheaperCost
		if rise > minRise && cheaperWeight > minWeight && l.weight > minWeight {
			fall := mean - cheaperCost/cheaperWeight
			if score := math.Sqrt(rise * fall); score > priority {
				cost, priority = l.cost, score
			}
		}
		cheaperWeight += l.weight
		cheaperCost += l.weight * l.cost
	}
	return cost, priority
}

func (in *instance) costJustBelow(cost float64) float64 {
	if in.Integral {
		return cost - 1
	}
	return math.Nextafter(cost, 0)
}
