package backward

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
)

const (
	// distanceBucketCount is how finely the lengths that a rider's labels can have are told apart.
	distanceBucketCount = 48
	// mostArrivalBuckets is how many spans the times of arrival are divided into.
	mostArrivalBuckets = 8
)

// distanceBuckets divides the lengths of a rider's labels into equal spans. The last has no end.
type distanceBuckets struct{ least, width, perMetre float64 }

func newDistanceBuckets(least, most float64) distanceBuckets {
	width := (min(most, 4*least) - least + 1) / distanceBucketCount
	return distanceBuckets{least: least - 0.5, width: width, perMetre: 1 / width}
}

func (b *distanceBuckets) start(bucket int) float64 { return b.least + float64(bucket)*b.width }

func (b *distanceBuckets) of(metres float64) int {
	if bucket := (metres - b.least) * b.perMetre; bucket < distanceBucketCount {
		return max(int(bucket), 0)
	}
	return distanceBucketCount - 1
}

// arrivalBucket is the arrivals from one time up to another. All in a route arrive in the same one,
// which rules out many riders at once.
type arrivalBucket struct {
	from, to float64
	// longest is, by rider, the most metres that they can ride to arrive then. It is negative if they can't.
	longest []float64
}

// findArrivalBuckets divides the times where the most windows open or close.
func (g *Graph) findArrivalBuckets() (buckets []arrivalBucket) {
	var ends []float64
	for _, r := range g.riders {
		ends = append(ends, r.EarliestArrival, math.Nextafter(r.LatestArrival, math.Inf(1)))
	}
	slices.Sort(ends)
	breaks := []float64{ends[0], ends[len(ends)-1]}
	for k := 1; k < mostArrivalBuckets; k++ {
		breaks = append(breaks, ends[(2*k+1)*len(ends)/(2*mostArrivalBuckets)])
	}
	slices.Sort(breaks)
	breaks = slices.Compact(breaks)
	pace := g.quickestPace()
	for k, to := range breaks[1:] {
		b := arrivalBucket{from: breaks[k], to: to}
		for _, r := range g.riders {
			longest := -1.0
			if r.BestTail.EarliestArrival < b.to && r.BestTail.LatestArrival >= b.from {
				longest = r.MaxMetres
			}
			if pace > 0 { // metres × pace ≤ seconds ≤ the time that the rider has
				longest = min(longest, (min(r.MaxSeconds, b.to-r.EarliestPickup)+1e-6)/pace)
			}
			b.longest = append(b.longest, longest)
		}
		buckets = append(buckets, b)
	}
	return buckets
}

// quickestPace returns seconds per metre that no leg beats.
func (g *Graph) quickestPace() float64 {
	pace := float64(pruning.NoLimit)
	consider := func(leg roads.Leg) {
		if leg.Metres > 0 && leg.Exists() {
			pace = min(pace, leg.Seconds/leg.Metres)
		}
	}
	for i, arcs := range g.arcs {
		consider(g.toHub[i])
		for _, a := range arcs {
			consider(a.Leg)
		}
	}
	if pace == pruning.NoLimit { // no leg has a length
		return 0
	}
	return pace * (1 - 1e-12)
}
