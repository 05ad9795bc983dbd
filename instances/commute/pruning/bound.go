package pruning

import (
	"math"
	"slices"
)

// LongestRoute returns a length that no route exceeds.
func (n *Pruned) LongestRoute() float64 {
	limit := 0.0
	for _, r := range n.Riders {
		limit = max(limit, r.Metres)
	}
	if limit < Open {
		return limit
	}
	return n.longestPlan()
}

// longestPlan returns a length that no plan exceeds.
func (n *Pruned) longestPlan() (metres float64) {
	for i := range n.Hub() {
		longest := 0.0
		for _, leg := range n.From(i) {
			if leg.Metres < Open {
				longest = max(longest, leg.Metres)
			}
		}
		metres += longest
	}
	return metres
}

// TopRate returns that of the dearest vehicle.
func (n *Pruned) TopRate() float64 {
	if len(n.Vehicles) == 0 {
		return 0
	}
	return n.Vehicles[len(n.Vehicles)-1].Rate
}

// Split returns the riders served and the profit of a plan of some value or, of a bound, the most that
// a plan can serve and the most that it can then make. The goal must be to serve the most.
func (n *Pruned) Split(value float64) (served int, profit float64) {
	served = int(max(min(math.Ceil((value-n.fares()-0.5)/n.Bonus), float64(len(n.Riders))), 0))
	return served, value - n.Bonus*float64(served)
}

func (n *Pruned) fares() (sum float64) {
	for _, r := range n.Riders {
		sum += r.Fare
	}
	return sum
}

// Stake returns more than the profits of any two plans differ by.
func (n *Pruned) Stake() float64 {
	fares := n.fares()
	if share := min(n.RouteShare, n.TotalShare); share < 2 {
		return 1 + fares*max(share, 1)
	}
	return 1 + fares + n.TopRate()*n.longestPlan()
}

// Bound returns a value that no plan exceeds, or -Inf if it is plain that there is no plan. A route is
// at least as long as its riders' shortest ways to the hub, and as their shortest legs put together. So a mix of
// the two shares its cost among them, and each rider adds to the value no more than they are worth less their share.
func (n *Pruned) Bound() float64 {
	if n.Hopeless() != "" {
		return math.Inf(-1)
	}
	if len(n.Riders) == 0 {
		return 0
	}
	perSeat := math.Inf(1)
	for _, v := range n.Vehicles {
		perSeat = min(perSeat, v.Rate/float64(v.Seats))
	}
	var bounds [5]float64
	for i, r := range n.Riders {
		shortest := math.Inf(1)
		for _, leg := range n.From(int32(i)) {
			shortest = min(shortest, leg.Metres)
		}
		for k := range bounds {
			mix := float64(k) / float64(len(bounds)-1)
			worth := n.Bonus + r.Fare - mix*perSeat*float64(r.Seats)*r.Least.Metres - (1-mix)*n.Vehicles[0].Rate*shortest
			if r.Required || worth > 0 {
				bounds[k] += worth
			}
		}
	}
	return slices.Min(bounds[:])
}
