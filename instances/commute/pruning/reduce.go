package pruning

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/timetable"
)

// reduce removes the riders whom no route can carry and, unless all are kept, the legs that none can drive.
// Nothing here assumes the triangle inequality.
func (t *tables) reduce(ctx context.Context, opts Options) error {
	if err := t.findBestTails(ctx); err != nil {
		return err
	}
	t.exclude(t.rideReason)
	mostSeats := t.mostSeats()
	err := parallel.For(ctx, opts.Threads, len(t.riders), func(_, i int) {
		t.legs.row(int32(i))[i] = roads.NoLeg()
		if !opts.KeepAll {
			t.removeLegsFrom(int32(i), mostSeats)
		}
	})
	if err != nil {
		return err
	}
	t.exclude(t.garageReasons())
	if t.objective.RouteShare < NoLimit {
		t.exclude(t.marginReason)
	}
	for i := range t.legs.Hub() {
		for _, leg := range t.legs.row(i)[:len(t.riders)] {
			if leg.Metres < NoLimit {
				t.pairs++
			}
		}
	}
	return nil
}

// removeLegsFrom removes the leg to each rider with whom this one shares no vehicle, or who leaves them no schedule
// even with their BestTail. That is valid because a tail that is worse in any respect is no easier to join.
func (t *tables) removeLegsFrom(from int32, mostSeats int) {
	rider := &t.riders[from]
	row := t.legs.row(from)
	for j := range t.riders {
		next := &t.riders[j]
		var tail Tail
		scheduled := tail.Join(&rider.Head, row[j].Metres, row[j].Seconds, &next.BestTail)
		if !scheduled || rider.Seats+next.Seats > mostSeats {
			row[j] = roads.NoLeg()
		}
	}
}

// findBestTails allows for a way through other riders that is shorter or quicker than the direct one. It is the
// algorithm of Bellman and Ford, on both measures at once. Few passes are needed if those nearest the hub go first.
func (t *tables) findBestTails(ctx context.Context) error {
	hub := t.legs.Hub()
	least := make([]roads.Leg, hub)
	order := make([]int32, hub)
	for i := range hub {
		least[i] = t.legs.Leg(i, hub)
		order[i] = i
	}
	for changed := true; changed; {
		changed = false
		slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(least[a].Seconds, least[b].Seconds) })
		for _, i := range order {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			best := least[i]
			for j, leg := range t.legs.row(i)[:hub] {
				best.Metres = min(best.Metres, leg.Metres+least[j].Metres)
				best.Seconds = min(best.Seconds, leg.Seconds+least[j].Seconds)
			}
			changed = changed || best != least[i]
			least[i] = best
		}
	}
	for i := range t.riders {
		r := &t.riders[i]
		// If this fails, rideReason finds out why.
		r.BestTail.Join(&r.Head, least[i].Metres, least[i].Seconds, &timetable.AtDestination)
	}
	return nil
}
