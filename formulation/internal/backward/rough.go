package backward

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
)

// PriceRoughly makes no labels. It reads from the completion table the best relaxed route whose last pickup is each
// rider. A graph with a mirror has no table, and so no rough bound.
func (p *Pricer) PriceRoughly(
	ctx context.Context, problems []*setpack.PricingProblem,
) (columns []setpack.Column, excess float64) {
	p.begin(problems, 0)
	s := p.backward
	if p.forward != nil || !p.table.fillWithChoices(ctx, s) {
		return nil, math.Inf(1)
	}
	for i := range s.hub() {
		best, arrival := p.table.bestEndingAt(s, i)
		if best <= 0 {
			continue
		}
		excess += float64(s.copies[i]) * best // Each route of a plan ends at a copy of its own.
		if c := p.table.trace(s, i, arrival); c.Items != nil {
			columns = append(columns, c)
		}
	}
	return columns, excess
}

// bestEndingAt bounds the excess of the routes whose last pickup is a rider, and returns the arrival bucket of that.
func (t *completionTable) bestEndingAt(s *sweep, rider int32) (excess float64, arrival int) {
	buckets := &s.distanceBuckets[rider]
	metres := s.toHub[rider].Metres
	bucket := buckets.of(metres)
	entries := t.entries[0][rider][bucket][:len(s.arrivalBuckets)]
	best := slices.Max(entries)
	if math.IsInf(float64(best), -1) || math.IsInf(metres, 1) {
		return math.Inf(-1), 0
	}
	value := s.profits[rider] + float64(best) - t.leastRates[0]*(metres-buckets.start(bucket))
	return value - s.lowestThreshold + s.rounding, slices.Index(entries, best)
}

// trace follows the table's choices back from a last pickup. The column has the cost that the table gives it, which
// charges the least rate for the metres that each bucket rounds off. It has no items if no vehicle can drive it.
func (t *completionTable) trace(s *sweep, last int32, arrival int) setpack.Column {
	riders := []int32{last}
	metres, roundedOff := s.toHub[last].Metres, 0.0
	for layer := 0; ; layer++ {
		rider := riders[layer]
		buckets := &s.distanceBuckets[rider]
		bucket := buckets.of(metres)
		roundedOff += t.leastRates[layer] * (metres - buckets.start(bucket))
		metres = buckets.start(bucket)

		choice := t.choices[layer][rider][bucket][arrival]
		previous := int32(choice.best)
		if layer > 0 && previous == riders[layer-1] {
			previous = int32(choice.second)
		}
		at := slices.IndexFunc(t.arcsInto[rider], func(a arc) bool { return a.other == previous })
		if at < 0 || layer+1 == s.buckets {
			break
		}
		riders = append(riders, previous)
		metres += t.arcsInto[rider][at].Metres
	}
	slices.Reverse(riders)
	c := s.inBestVehicle(riders, metres)
	c.Cost = max(c.Cost+roundedOff, 0)
	return c
}

// inBestVehicle returns a relaxed route as a column, which has no items if no vehicle can drive it.
func (s *sweep) inBestVehicle(riders []int32, metres float64) (best setpack.Column) {
	least := math.Inf(1)
	for _, v := range s.vehicles {
		cost := v.Rate * (s.approaches[v.group][riders[0]] + metres)
		if v.Seats >= s.leastLoads[len(riders)-1] && cost+v.threshold < least {
			least = cost + v.threshold
			best = setpack.Column{Group: v.group, Items: riders, Cost: cost}
		}
	}
	return best
}
