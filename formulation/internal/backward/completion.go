package backward

import (
	"context"
	"math"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// completionBounds bounds what a label can still become. For a label at rider i with k riders and a length m in the
// distance bucket that starts at m₀, every route that ends with it and arrives in bucket a has
//
//	value ≤ the label's profit + table[k][i][m₀][a] - leastRates[k] × (m - m₀)
//
// The table is the best of a relaxation: the profits of more riders, less the cost of the whole route. That keeps the
// limits on distance, with each length rounded down to its bucket, and never turns straight back. It drops the cuts,
// whose penalties are not negative, and the branches on arcs, which only remove routes.
type completionBounds struct {
	table [][][distanceBucketCount][mostArrivalBuckets]float32
	// leastRates is, by the number of riders less one, the lowest rate of a vehicle that takes so many.
	leastRates []float64
}

// completion is one entry of the table while it is worked out.
type completion struct {
	best float64
	// second is the best in which another than previous boards just before.
	second   float64
	previous int32
}

type completionsByDistance = [distanceBucketCount]completion

func (c *completion) consider(value float64, previous int32) {
	if value > c.best {
		c.second = c.best
		c.best = value
		c.previous = previous
	} else if value > c.second {
		c.second = value
	}
}

// findCompletionBounds reports whether there was the time and the memory for them.
func (p *Pricer) findCompletionBounds(ctx context.Context, mostStops int) bool {
	const bytesPerRider = 4 * distanceBucketCount * mostArrivalBuckets
	b := &p.bounds
	if memory.Check("completion bounds", float64((mostStops-len(b.table))*len(p.riders))*bytesPerRider) != nil {
		return false
	}
	b.leastRates = b.leastRates[:0]
	for _, load := range p.leastLoads[:mostStops] {
		b.leastRates = append(b.leastRates, p.rateFor(load))
	}
	for len(b.table) < mostStops {
		b.table = append(b.table, make([][distanceBucketCount][mostArrivalBuckets]float32, len(p.riders)))
	}
	err := parallel.For(ctx, len(p.labellers), len(p.arrivalBuckets), func(_, arrival int) {
		p.boundArrivalBucket(ctx, arrival)
	})
	return err == nil && ctx.Err() == nil
}

// boundArrivalBucket fills in the table from the fullest routes down. It rounds each entry up.
func (p *Pricer) boundArrivalBucket(ctx context.Context, arrival int) {
	longest := p.arrivalBuckets[arrival].longest
	here := make([]completionsByDistance, len(p.riders))
	above := make([]completionsByDistance, len(p.riders))
	for layer := len(p.bounds.leastRates) - 1; layer >= 0 && ctx.Err() == nil; layer-- {
		for i := range p.Hub() {
			if longest[i] >= 0 {
				p.complete(&here[i], above, i, layer, longest)
			}
			entries := &p.bounds.table[layer][i]
			for bucket := range entries {
				entries[bucket][arrival] = float32(math.Inf(-1))
				if longest[i] >= 0 && p.distanceBuckets[i].start(bucket) <= longest[i] {
					best := here[i][bucket].best
					entries[bucket][arrival] = float32(best + 1e-7*math.Abs(best))
				}
			}
		}
		here, above = above, here
	}
}

// complete works out a rider's completions from those of the layer above.
func (p *Pricer) complete(
	own *completionsByDistance, above []completionsByDistance, rider int32, layer int, longest []float64,
) {
	buckets := &p.distanceBuckets[rider]
	rates := p.bounds.leastRates
	for bucket := range own {
		startsHere := -rates[layer] * (buckets.start(bucket) + p.leastApproach[rider])
		own[bucket] = completion{best: startsHere, second: startsHere, previous: -1}
	}
	if layer+1 == len(rates) {
		return
	}
	rate := rates[layer+1]
	for _, a := range p.arcsInto[rider] {
		profit := p.profits[a.other]
		most := min(longest[a.other]-a.Metres, longest[rider])
		if profit == setpack.Banned || most < buckets.least || longest[a.other] < 0 {
			continue
		}
		theirs, theirBuckets := &above[a.other], &p.distanceBuckets[a.other]
		for bucket := range buckets.of(most) + 1 {
			metres := buckets.start(bucket) + a.Metres
			at := theirBuckets.of(metres)
			onward := theirs[at].best
			if theirs[at].previous == rider {
				onward = theirs[at].second
			}
			own[bucket].consider(profit+onward-rate*(metres-theirBuckets.start(at)), a.other)
		}
	}
}

// prunedByBound reports whether no route that ends with a label is worth more than the lowest threshold.
func (w *labeller) prunedByBound(rider int32, l *label, profit float64) bool {
	layer := len(w.vertex.layers)
	buckets := &w.distanceBuckets[rider]
	bucket := buckets.of(l.Metres)
	needed := w.lowestThreshold - 1e-9 - profit + w.bounds.leastRates[layer]*(l.Metres-buckets.start(bucket))
	for k, bound := range w.bounds.table[layer][rider][bucket][:len(w.arrivalBuckets)] {
		arrival := &w.arrivalBuckets[k]
		if float64(bound) >= needed && l.EarliestArrival < arrival.to && l.LatestArrival >= arrival.from {
			return false
		}
	}
	return true
}
