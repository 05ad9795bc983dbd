package backward

import (
	"math"

	"github.com/carona/carona/instances/commute/pruning"
)

// dominanceLevel is how much of two labels is compared. Less than all is a heuristic.
type dominanceLevel int

const (
	byValueAndSize dominanceLevel = iota
	byTimesToo
	byEverything
)

// dominates reports whether every route that ends with b is matched by one that ends with a, at no less value.
//
// The same riders can board before a if it has no more load, remembers no one whom b does not, and is no worse in
// its metres and times. That route then has the value if
//
//	profit(a) - rate × metres(a) - the cuts that only a may yet pay for ≥ profit(b) - rate × metres(b)
//
// It is enough to test this at the rate of b's load. A higher rate only helps a, which is the shorter.
func (w *labeller) dominates(a, b *label) bool {
	if a.value < b.value || a.load > b.load || w.comparesMetres && a.Metres > b.Metres {
		return false
	}
	if w.level == byEverything && a.ngMemory&^b.ngMemory != 0 {
		return false
	}
	if w.limited && w.level >= byTimesToo && !a.DominatesInTime(&b.Tail) {
		return false
	}
	lead := a.value - (b.rate-a.rate)*a.Metres - b.value
	if lead < 0 || w.level < byEverything {
		return lead >= 0
	}
	if a.cuts != b.cuts && lead < w.subsetRows.DominancePenalty(a.cuts, b.cuts) {
		return false
	}
	return w.keepsMargin(a, b)
}

// keepsMargin reports whether a route that ends with a meets its margin if it is worth adding and
// the same route ending with b does. The margin is RouteShare × fares - cost ≥ 0. It holds in two cases:
//
//   - RouteShare × fares(a) - profit(a) ≥ safeSlack, so that any route which is worth adding meets it;
//   - RouteShare × (fares(a) - fares(b)) ≥ rate × (metres(a) - metres(b)), so that a is no nearer to missing it.
func (w *labeller) keepsMargin(a, b *label) bool {
	return w.RouteShare > pruning.NoLimit ||
		w.RouteShare*a.fares-a.profit() >= w.safeSlack ||
		w.RouteShare*(a.fares-b.fares) >= b.rate*(a.Metres-b.Metres)
}

// dominanceKey is a label's length, times and ng-memory, rounded into one word, each with a guard bit above it.
// Nearly all the time of pricing goes to labels that do not dominate each other, and one subtraction tells that.
type dominanceKey uint64

const (
	fieldBits = 12
	fieldTop  = 1<<(fieldBits-1) - 1
	// guardBits has those of four fields, and then those of the memory's bits.
	guardBits dominanceKey = 0x800_800_800_800 | 0xaaa<<(4*fieldBits)
)

// mayDominate is true if a's label dominates b's, and seldom otherwise. A guard bit is borrowed
// exactly where a's field is the larger.
func (a dominanceKey) mayDominate(b dominanceKey) bool {
	return ((b|guardBits)-a)&guardBits == guardBits
}

// keyOf leaves out what the level of dominance does not compare.
func (w *labeller) keyOf(rider int32, l *label) (key dominanceKey) {
	if w.comparesMetres {
		buckets := &w.distanceBuckets[rider]
		key = field((l.Metres - buckets.least) * buckets.perMetre * (fieldTop / distanceBucketCount))
	}
	if w.limited && w.level >= byTimesToo {
		key |= w.timeScale.field(l.EarliestArrival) << fieldBits
		key |= (fieldTop - w.timeScale.field(l.LatestArrival)) << (2 * fieldBits)
		key |= (fieldTop - w.timeScale.field(l.LatestPickup)) << (3 * fieldBits)
	}
	if w.level == byEverything { // each of the six bits moves up to make room for its guard
		spread := dominanceKey(l.ngMemory)
		spread = (spread | spread<<4) & 0x0f0f
		spread = (spread | spread<<2) & 0x3333
		spread = (spread | spread<<1) & 0x555
		key |= spread << (4 * fieldBits)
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
