package backward

import (
	"math"

	"github.com/carona/carona/instances/commute/pruning"
)

// dominanceLevel is how much of two labels is compared. Less than all is a heuristic.
type dominanceLevel int

const (
	byValueAndSize dominanceLevel = iota
	byEverything
)

// timeComparison is which of two labels' times are compared.
type timeComparison int

const (
	noTimes timeComparison = iota
	// latestPickupAlone is enough in a reversible graph, where no other time limits what may board before.
	latestPickupAlone
	allTimes
)

// dominates reports whether every route that ends with b is matched by one that ends with a, at no less value.
//
// The same riders can board before a if it has no more load, has taken no more of its first rider's copies, remembers
// no one whom b does not, and is no worse in its metres and times. That route then has the value if
//
//	profit(a) - rate × metres(a) - the cuts that only a may yet pay for ≥ profit(b) - rate × metres(b)
//
// It is enough to test this at the rate of b's load. A higher rate only helps a, which is the shorter.
func (s *sweep) dominates(a, b *label) bool {
	if a.value < b.value || a.load > b.load || a.run > b.run || s.comparesMetres && a.Metres > b.Metres {
		return false
	}
	if s.level == byEverything && a.memory&^b.memory != 0 || !s.dominatesInTime(a, b) {
		return false
	}
	lead := a.value - (b.rate-a.rate)*a.Metres - b.value
	if lead < 0 || s.level < byEverything {
		return lead >= 0
	}
	if a.cuts != b.cuts && lead < s.subsetRows.DominancePenalty(a.cuts, b.cuts) {
		return false
	}
	return s.keepsMargin(a, b)
}

func (s *sweep) dominatesInTime(a, b *label) bool {
	if s.times == allTimes {
		return a.DominatesInTime(&b.Tail)
	}
	return s.times == noTimes || a.LatestPickup >= b.LatestPickup
}

// keepsMargin reports whether a route that ends with a meets its margin if it is worth adding and
// the same route ending with b does. The margin is RouteShare × fares - cost ≥ 0. It holds in two cases:
//
//   - RouteShare × fares(a) - profit(a) ≥ safeSlack, so that any route which is worth adding meets it;
//   - RouteShare × (fares(a) - fares(b)) ≥ rate × (metres(a) - metres(b)), so that a is no nearer to missing it.
func (s *sweep) keepsMargin(a, b *label) bool {
	return s.RouteShare > pruning.NoLimit ||
		s.RouteShare*a.fares-a.profit() >= s.safeSlack ||
		s.RouteShare*(a.fares-b.fares) >= b.rate*(a.Metres-b.Metres)
}

// dominanceKey is four of a label's figures, rounded and each with a guard bit above it, and then its ng-memory.
// Nearly all the time of pricing goes to labels that do not dominate each other, and one word tells that.
type dominanceKey uint64

const (
	fieldBits               = 12
	fieldTop                = 1<<(fieldBits-1) - 1
	guardBits  dominanceKey = 0x800_800_800_800
	memoryBits dominanceKey = 0xffff << (4 * fieldBits)
)

// mayDominate is true if a's label dominates b's, and seldom otherwise. The subtraction borrows a guard bit
// exactly where a's field is the larger.
func (a dominanceKey) mayDominate(b dominanceKey) bool {
	return ^((b|guardBits)-a)&guardBits|a&^b&memoryBits == 0
}

// keyOf leaves out what the level of dominance does not compare.
func (s *sweep) keyOf(rider int32, l *label) (key dominanceKey) {
	if s.comparesMetres {
		buckets := &s.distanceBuckets[rider]
		key = field((l.Metres - buckets.least) * buckets.perMetre * (fieldTop / distanceBucketCount))
	} else {
		key = field(float64(l.load) * s.fieldsPerSeat)
	}
	if s.times != noTimes {
		key |= (fieldTop - s.timeScale.field(l.LatestPickup)) << fieldBits
	}
	if s.times == allTimes {
		key |= s.timeScale.field(l.EarliestArrival) << (2 * fieldBits)
		key |= (fieldTop - s.timeScale.field(l.LatestArrival)) << (3 * fieldBits)
	}
	if s.level == byEverything {
		key |= dominanceKey(l.memory) << (4 * fieldBits)
	}
	return key
}

func field(x float64) dominanceKey { return dominanceKey(int64(min(max(x, 0), fieldTop))) }

// timeScale maps the span of the times that windows name onto a field.
type timeScale struct{ first, perSecond float64 }

func newTimeScale(riders []pruning.Rider) timeScale {
	first, last := math.Inf(1), math.Inf(-1)
	for _, r := range riders {
		for _, t := range []float64{r.EarliestPickup, r.LatestPickup, r.EarliestArrival, r.LatestArrival} {
			if math.Abs(t) < pruning.NoLimit {
				first = min(first, t)
				last = max(last, t)
			}
		}
	}
	if first > last {
		return timeScale{}
	}
	return timeScale{first: first, perSecond: fieldTop / (last - first + 1)}
}

func (s timeScale) field(t float64) dominanceKey { return field((t - s.first) * s.perSecond) }
