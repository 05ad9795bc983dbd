package backward

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
)

// tableDuals is what a completion table was worked out for. The table takes longer to make than the labels that it
// leaves, and the duals hardly move towards the end of column generation, so it is used again with some slack.
//
// A completion has each rider once for each copy at most. So its value under new duals is at most that under the old,
// plus the most that each rider's arc has gained, plus the most that a vehicle's threshold has fallen towards the
// lowest.
type tableDuals struct {
	// gains has, by the two ends of an arc, the profit of the rider at its start less its penalty. It is -Inf for an
	// arc that was not open.
	gains      []float64
	canBeFirst []bool
	vehicles   []vehicle
	// lowestThreshold is that of the request.
	lowestThreshold float64
}

func (d *tableDuals) record(s *sweep) {
	size := len(s.riders)
	d.gains = slices.Grow(d.gains[:0], size*size)[:size*size]
	for from, arcs := range s.openArcs {
		row := d.gains[from*size:][:size]
		for to := range row {
			row[to] = math.Inf(-1)
		}
		for _, a := range arcs {
			row[a.other] = s.profits[from] - a.penalty
		}
	}
	d.canBeFirst = d.canBeFirst[:0]
	for i, can := range s.canBeFirst {
		d.canBeFirst = append(d.canBeFirst, can && s.profits[i] != setpack.Banned)
	}
	d.vehicles = s.vehicles
	d.lowestThreshold = s.lowestThreshold
}

// slack returns, by arrival bucket, what must be added to the table for it to hold for a sweep.
// It reports whether any amount will do.
func (d *tableDuals) slack(s *sweep) (slack [mostArrivalBuckets]float64, holds bool) {
	if !slices.EqualFunc(d.vehicles, s.vehicles, func(a, b vehicle) bool { return a.group == b.group }) {
		return slack, false
	}
	fall := 0.0
	for k, v := range s.vehicles {
		fall = max(fall, (d.vehicles[k].threshold-d.lowestThreshold)-(v.threshold-s.lowestThreshold))
	}
	for k := range s.arrivalBuckets {
		slack[k] = fall
	}
	for from, arcs := range s.openArcs {
		if s.canBeFirst[from] && s.profits[from] != setpack.Banned && !d.canBeFirst[from] {
			return slack, false
		}
		rise := 0.0
		for _, a := range arcs {
			rise = max(rise, s.profits[from]-a.penalty-d.gains[from*len(s.riders)+int(a.other)])
		}
		for k, bucket := range s.arrivalBuckets {
			if bucket.longest[from] >= 0 {
				slack[k] += float64(s.copies[from]) * rise
			}
		}
	}
	return slack, true
}

// update makes the table hold for a sweep. It fills it afresh unless the slack is under the mean profit of a rider,
// which adds few labels. It reports whether there was the time and the memory for that.
func (t *completionTable) update(ctx context.Context, s *sweep) bool {
	total := 0.0
	for _, profit := range s.profits {
		total += max(profit, 0)
	}
	slack, holds := t.duals.slack(s)
	if holds && slices.Max(slack[:]) < total/float64(len(s.profits)) {
		t.slack = slack
		return true
	}
	return t.fill(ctx, s)
}

// forget has the next update fill the table afresh.
func (t *completionTable) forget() { t.duals.vehicles = nil }
