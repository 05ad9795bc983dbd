package pruning

import (
	"math"

	"github.com/carona/carona/internal/tolerance"
)

// Bound returns a value that no plan exceeds, or -Inf if the instance is [Pruned.Infeasible].
//
// It shares the cost of a route among its riders, in two ways:
//
//	cost ≥ Σ seatsᵢ × BestTailᵢ × the least rate per seat, as the route is as long as each one's ride
//	cost ≥ Σ the shortest leg from i × the least rate, as the route drives one leg from each
//
// Any mix of the two is a valid share too. A rider adds to the value no more than their bonus and fare less
// that share, and one who is optional is counted only if that is positive.
func (p *Pruned) Bound() float64 {
	const mixes = 5
	if p.Err() != nil {
		return math.Inf(1)
	}
	if p.Infeasible() {
		return math.Inf(-1)
	}
	t := p.tables
	ratePerSeat := math.Inf(1)
	for _, v := range t.vehicles {
		ratePerSeat = min(ratePerSeat, v.Rate/float64(v.Seats))
	}
	var sums [mixes]tolerance.Sum
	for i, r := range t.riders {
		shortest := math.Inf(1)
		for _, leg := range t.legs.row(int32(i)) {
			shortest = min(shortest, leg.Metres)
		}
		prize := t.objective.Bonus + r.Fare
		bySeats := ratePerSeat * float64(r.Seats) * r.BestTail.Metres
		byLeg := t.vehicles[0].Rate * shortest
		for k := range sums {
			mix := float64(k) / (mixes - 1)
			share := mix*bySeats + (1-mix)*byLeg
			share -= tolerance.Rounding(8, share)
			if r.Required || prize > share {
				sums[k].Add(prize)
				sums[k].Add(-share)
			}
		}
	}
	bound := math.Inf(1)
	for k := range sums {
		bound = min(bound, sums[k].Upper())
	}
	return bound
}

// MaxRideMetres returns a length that no route exceeds from its first pickup on.
func (p *Pruned) MaxRideMetres() float64 {
	t := p.read()
	limit := 0.0
	for _, r := range t.riders {
		limit = max(limit, r.MaxMetres)
	}
	if limit < NoLimit {
		return limit
	}
	metres := 0.0
	for i := range t.legs.Hub() {
		metres += t.legs.longestFrom(i)
	}
	return metres
}

// MaxRouteCost returns a cost that no route exceeds.
func (p *Pruned) MaxRouteCost() float64 {
	t := p.read()
	approach := 0.0
	for i := range t.legs.Hub() {
		approach = max(approach, t.legs.longestApproach(i))
	}
	return t.topRate() * (approach + p.MaxRideMetres())
}

// longestPlan returns a length that no plan exceeds.
func (t *tables) longestPlan() (metres float64) {
	for i := range t.legs.Hub() {
		metres += t.legs.longestApproach(i) + t.legs.longestFrom(i)
	}
	return metres
}

// topRate returns that of the dearest vehicle.
func (t *tables) topRate() float64 {
	if len(t.vehicles) == 0 {
		return 0
	}
	return t.vehicles[len(t.vehicles)-1].Rate
}
