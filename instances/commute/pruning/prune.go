package pruning

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
)

// prune bars the riders whom no route can carry and, if it may, the legs that none can drive.
// Nothing here assumes the triangle inequality.
func (n *Pruned) prune(ctx context.Context, legsToo bool, threads int) error {
	if err := n.findLeastTails(ctx); err != nil {
		return err
	}
	n.bar(n.flaw)
	seats, kept := n.MostSeats(), make([]int, len(n.Riders))
	err := parallel.For(ctx, threads, len(n.Riders), func(_, i int) {
		rider, row := &n.Riders[i], n.From(int32(i))
		for j := range n.Riders {
			next := &n.Riders[j]
			fits := new(Tail).Join(&rider.Head, row[j].Metres, row[j].Seconds, &next.Least)
			if i == j || legsToo && (!fits || rider.Seats+next.Seats > seats) {
				row[j] = roads.NoLeg()
			} else if row[j].Metres < Open {
				kept[i]++
			}
		}
	})
	for i, r := range n.Riders {
		n.Legs += kept[i]
		n.Limited = n.Limited || r.Leaves < Open || r.Closes < Open || r.Metres < Open || r.Seconds < Open
	}
	if err == nil && n.RouteShare < Open {
		n.bar(n.poverty)
	}
	return err
}

// bar removes the riders against whom there is a reason.
func (n *Pruned) bar(reason func(rider int32) string) {
	var kept []int32
	for i := range n.Hub() {
		if n.barred[n.Riders[i].Passenger] = reason(i); n.barred[n.Riders[i].Passenger] == "" {
			kept = append(kept, i)
		}
	}
	if len(kept) < len(n.Riders) {
		n.keep(kept, n.legs)
	}
}

// findLeastTails allows for a way through other riders that is shorter or quicker than the direct one.
// Each pass sweeps the table in its own order, and few are needed if the riders nearest the hub go first.
func (n *Pruned) findLeastTails(ctx context.Context) error {
	least, order := make([]roads.Leg, len(n.Riders)), make([]int32, len(n.Riders))
	for i := range n.Hub() {
		least[i], order[i] = n.Leg(i, n.Hub()), i
	}
	for changed := true; changed; {
		changed = false
		slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(least[a].Seconds, least[b].Seconds) })
		for _, i := range order {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			best := least[i]
			for j, leg := range n.From(i)[:len(least)] {
				best = roads.Leg{Metres: min(best.Metres, leg.Metres+least[j].Metres), Seconds: min(best.Seconds, leg.Seconds+least[j].Seconds)}
			}
			changed, least[i] = changed || best != least[i], best
		}
	}
	for i := range n.Riders {
		n.Riders[i].Least.Join(&n.Riders[i].Head, least[i].Metres, least[i].Seconds, &AtHub)
	}
	return nil
}

// flaw says why a rider could not ride even if the route were all for them.
func (n *Pruned) flaw(rider int32) string {
	switch r, seats := &n.Riders[rider], n.MostSeats(); {
	case seats < 0:
		return "there are no vehicles"
	case r.Seats > seats:
		return fmt.Sprintf("they take %d seats, and the largest vehicle has %d", r.Seats, seats)
	case r.Least.Metres > r.Metres:
		return fmt.Sprintf("the ride is at least %.0f m, over their limit of %.0f m", r.Least.Metres, r.Metres)
	case r.Least.Seconds > r.Seconds:
		return fmt.Sprintf("the ride takes at least %.0f s, over their limit of %.0f s", r.Least.Seconds, r.Seconds)
	case r.Ready+r.Least.Seconds > r.Closes:
		return fmt.Sprintf("the ride takes at least %.0f s, so from their earliest pickup they arrive after their window", r.Least.Seconds)
	case r.Least.Opens > r.Least.Closes:
		return fmt.Sprintf("from their latest pickup to their earliest arrival is over their limit of %.0f s on the ride", r.Seconds)
	}
	return ""
}

// poverty says so if a rider's route would miss its margin even with the best fares of all in the other seats.
func (n *Pruned) poverty(rider int32) string {
	r := &n.Riders[rider]
	others, bestPerSeat := 0.0, 0.0
	for j := range n.Riders {
		if other := &n.Riders[j]; int32(j) != rider && other.Opens <= r.Closes && r.Opens <= other.Closes {
			others, bestPerSeat = others+other.Fare, max(bestPerSeat, other.Fare/max(float64(other.Seats), 1e-12))
		}
		if j%64 == 63 && n.mightPay(r, others, bestPerSeat) {
			return ""
		}
	}
	if n.mightPay(r, others, bestPerSeat) {
		return ""
	}
	return "no route that carries them can earn enough to meet the route margin"
}

func (n *Pruned) mightPay(r *Rider, others, bestPerSeat float64) bool {
	return slices.ContainsFunc(n.Vehicles, func(v Vehicle) bool {
		fares := r.Fare + min(others, bestPerSeat*(float64(v.Seats-r.Seats)+1e-9))
		return v.Seats >= r.Seats && n.Pays(fares, v.Rate*r.Least.Metres)
	})
}
