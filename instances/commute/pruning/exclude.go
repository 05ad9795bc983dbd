package pruning

import (
	"fmt"
	"slices"

	"github.com/carona/carona/instances/commute"
)

// exclude removes the riders against whom a rule finds a cause.
func (t *tables) exclude(rule func(rider int32) commute.Unserved) {
	var kept []int32
	var riders []Rider
	for i, r := range t.riders {
		why := rule(int32(i))
		if why.Cause == "" {
			kept = append(kept, int32(i))
			riders = append(riders, r)
			continue
		}
		why.Passenger = r.Passenger
		t.excluded[r.Passenger] = why
	}
	if len(kept) < len(t.riders) {
		t.riders = riders
		t.legs = t.legs.subsetIn(t.legs.table[:0], kept)
	}
}

// rideReason says why a rider could not ride even if the route were all for them.
func (t *tables) rideReason(rider int32) commute.Unserved {
	r := &t.riders[rider]
	best := &r.BestTail
	over := func(cause commute.Cause, format string, needed, limit float64) commute.Unserved {
		return commute.Unserved{Cause: cause, Needed: needed, Limit: limit, Reason: fmt.Sprintf(format, needed, limit)}
	}
	windows := func(format string, seconds float64) commute.Unserved {
		return commute.Unserved{Cause: commute.CauseWindows, Reason: fmt.Sprintf(format, seconds)}
	}
	switch {
	case len(t.vehicles) == 0:
		return commute.Unserved{Cause: commute.CauseNoVehicle, Reason: "there are no vehicles"}
	case r.Seats > t.mostSeats():
		const format = "they take %.0f seats, and the largest vehicle has %.0f"
		return over(commute.CauseSeats, format, float64(r.Seats), float64(t.mostSeats()))
	case best.Metres > r.MaxMetres:
		const format = "the ride is at least %.0f m, over their limit of %.0f m"
		return over(commute.CauseRideMetres, format, best.Metres, asGiven(r.MaxMetres))
	case best.Seconds > r.MaxSeconds:
		const format = "the ride takes at least %.0f s, over their limit of %.0f s"
		return over(commute.CauseRideSeconds, format, best.Seconds, asGiven(r.MaxSeconds))
	case r.EarliestPickup+best.Seconds > r.LatestArrival:
		const format = "the ride takes at least %.0f s, so from their earliest pickup they arrive after their window"
		return windows(format, best.Seconds)
	case best.EarliestArrival > best.LatestArrival:
		const format = "from their latest pickup to their earliest arrival is over their limit of %.0f s on the ride"
		return windows(format, r.MaxSeconds)
	}
	return commute.Unserved{}
}

// garageReasons returns the rule against the riders whom no vehicle can get to, first or by way of other riders.
func (t *tables) garageReasons() func(rider int32) commute.Unserved {
	reached := make([]bool, len(t.riders))
	var queue []int32
	for i := range t.legs.Hub() {
		if slices.ContainsFunc(t.vehicles, func(v Vehicle) bool { return t.legs.Approach(v.Garage, i) < NoLimit }) {
			reached[i] = true
			queue = append(queue, i)
		}
	}
	for next := 0; next < len(queue) && len(queue) < len(t.riders); next++ {
		for j := range t.legs.Hub() {
			if !reached[j] && t.legs.Leg(queue[next], j).Exists() {
				reached[j] = true
				queue = append(queue, j)
			}
		}
	}
	return func(rider int32) commute.Unserved {
		if reached[rider] {
			return commute.Unserved{}
		}
		return commute.Unserved{Cause: commute.CauseNoVehicle, Reason: "no vehicle can get to them from its garage"}
	}
}

// marginReason says so if a rider's route would miss its margin even with the best fares in the other seats.
func (t *tables) marginReason(rider int32) commute.Unserved {
	const ridersPerTest = 64 // most riders pass long before all the others are added up
	r := &t.riders[rider]
	otherFares, bestPerSeat := 0.0, 0.0
	for j := range t.riders {
		other := &t.riders[j]
		if int32(j) != rider && other.EarliestArrival <= r.LatestArrival && r.EarliestArrival <= other.LatestArrival {
			otherFares += other.Fare
			bestPerSeat = max(bestPerSeat, other.Fare/max(float64(other.Seats), 1e-12))
		}
		isDue := j%ridersPerTest == ridersPerTest-1 || j == len(t.riders)-1
		if isDue && t.mightPay(r, otherFares, bestPerSeat) {
			return commute.Unserved{}
		}
	}
	return commute.Unserved{
		Cause:  commute.CauseRouteMargin,
		Reason: "no route that carries them can earn enough to meet the route margin",
	}
}

// mightPay reports whether some vehicle meets the margin at the best that a rider's route can do. Its fares are at
// most theirs + min(otherFares, bestPerSeat × the free seats), and it is at least as long as their BestTail.
func (t *tables) mightPay(r *Rider, otherFares, bestPerSeat float64) bool {
	return slices.ContainsFunc(t.vehicles, func(v Vehicle) bool {
		freeSeats := float64(v.Seats-r.Seats) + 1e-9 // riders who take no seat fit even in a full vehicle
		fares := r.Fare + min(otherFares, bestPerSeat*freeSeats)
		return v.Seats >= r.Seats && t.objective.Pays(fares, v.Cost(r.BestTail.Metres))
	})
}

// RequiredSeats returns how many seats the required riders take, and how many the whole fleet has.
func (p *Pruned) RequiredSeats() (wanted, offered int64) {
	t := p.read()
	for _, r := range t.riders {
		if r.Required {
			wanted += int64(r.Seats)
		}
	}
	for _, v := range t.vehicles {
		offered += int64(v.Seats) * int64(min(v.Count, len(t.riders)))
	}
	return wanted, offered
}

// Infeasible reports whether the instance plainly has no plan: either a required passenger
// is [Pruned.Excluded], or the fleet has too few of the [Pruned.RequiredSeats].
func (p *Pruned) Infeasible() bool {
	t := p.read()
	for passenger := range t.excluded {
		if t.instance.Passengers[passenger].Required {
			return true
		}
	}
	wanted, offered := p.RequiredSeats()
	return wanted > offered
}
