package backward

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// completionTable has completion bounds for a graph that is labelled from one end. Take a label at rider i with k + 1
// riders, and a length m in the distance bucket that starts at m₀. Every route that ends with it and arrives in
// bucket a has
//
//	value - its vehicle's threshold ≤ profit + entries[k][i][m₀][a] - leastRates[k] × (m - m₀) - lowestThreshold
//
// An entry is the best of a relaxation: the profits of more riders, less the cost of the whole route and the excess of
// its vehicle's threshold over the lowest. That keeps the limits on distance, with each length rounded down to its
// bucket, and never turns straight back. It drops the subset-row cuts, whose penalties are not negative.
type completionTable struct {
	entries [][][distanceBucketCount][mostArrivalBuckets]float32
	// choices, if not nil, has who boards just before in each entry.
	choices [][][distanceBucketCount][mostArrivalBuckets]choice
	// leastRates is, by the number of riders less one, the lowest rate of a vehicle that takes so many.
	leastRates []float64
	// arcsInto has the open arcs by their ends.
	arcsInto [][]arc
	// duals is what the entries are for. slack is added to them, by arrival bucket, when they serve other duals.
	duals tableDuals
	slack [mostArrivalBuckets]float64
}

// completion is one entry of the table while it is worked out.
type completion struct {
	best float64
	// second is the best in which another than previous boards just before.
	second float64
	// previous and secondPrevious are -1 if the route starts here.
	previous, secondPrevious int32
}

// choice is the previous and the second previous rider of a completion. A graph too large for these has no choices.
type choice struct{ best, second int16 }

type completionsByDistance = [distanceBucketCount]completion

// consider is for a value from a previous rider who has not been considered yet.
func (c *completion) consider(value float64, previous int32) {
	if value > c.best {
		c.second = c.best
		c.secondPrevious = c.previous
		c.best = value
		c.previous = previous
	} else if value > c.second {
		c.second = value
		c.secondPrevious = previous
	}
}

// merge takes in another completion and a gain on it.
func (c *completion) merge(other completion, gain float64) {
	if other.previous == c.previous {
		c.best = max(c.best, other.best+gain)
	} else {
		c.consider(other.best+gain, other.previous)
	}
	c.second = max(c.second, other.second+gain)
}

// bytesPerRider is what one layer of the entries takes, and one of the choices.
const bytesPerRider = 4 * distanceBucketCount * mostArrivalBuckets

// fillWithChoices is fill for a table from which routes are to be read.
func (t *completionTable) fillWithChoices(ctx context.Context, s *sweep) bool {
	bytes := float64((s.buckets-len(t.choices))*len(s.riders)) * bytesPerRider
	if len(s.riders) > math.MaxInt16 || memory.Check("completion bounds", bytes) != nil {
		return false
	}
	for len(t.choices) < s.buckets {
		t.choices = append(t.choices, make([][distanceBucketCount][mostArrivalBuckets]choice, len(s.riders)))
	}
	return t.fillEntries(ctx, s)
}

// fill works the table out for a sweep. It reports whether there was the time and the memory for that.
func (t *completionTable) fill(ctx context.Context, s *sweep) bool {
	t.choices = nil
	return t.fillEntries(ctx, s)
}

func (t *completionTable) fillEntries(ctx context.Context, s *sweep) bool {
	if memory.Check("completion bounds", float64((s.buckets-len(t.entries))*len(s.riders))*bytesPerRider) != nil {
		return false
	}
	t.forget() // until the entries are whole
	clear(t.slack[:])
	t.leastRates = t.leastRates[:0]
	for _, load := range s.leastLoads[:s.buckets] {
		t.leastRates = append(t.leastRates, s.rateFor(load))
	}
	for len(t.entries) < s.buckets {
		t.entries = append(t.entries, make([][distanceBucketCount][mostArrivalBuckets]float32, len(s.riders)))
	}
	t.arcsInto = s.arcsByEnd(t.arcsInto)
	err := parallel.For(ctx, len(s.labellers), len(s.arrivalBuckets), func(_, arrival int) {
		newTableFiller(t, s, arrival).fill(ctx)
	})
	if err != nil || ctx.Err() != nil {
		return false
	}
	t.duals.record(s)
	return true
}

// arcsByEnd lists the open arcs by their ends, in the memory of an earlier list if there is one.
func (s *sweep) arcsByEnd(lists [][]arc) [][]arc {
	if lists == nil {
		lists = make([][]arc, len(s.riders))
	}
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	for from, arcs := range s.openArcs {
		for _, a := range arcs {
			end := a.other
			a.other = int32(from)
			lists[end] = append(lists[end], a)
		}
	}
	return lists
}

// tableFiller fills in the entries of one arrival bucket, from the fullest routes down.
type tableFiller struct {
	*completionTable
	*sweep
	arrival int
	longest []float64
	arcs    [][]tableArc // by the rider at their end
	// here and above are by rider, for the layer at hand and the one with a rider more.
	here, above []completionsByDistance
	// lastCopy has, for a rider with copies and by layer, the completions in which no more of those board.
	lastCopy [][]completionsByDistance
}

func newTableFiller(t *completionTable, s *sweep, arrival int) *tableFiller {
	f := &tableFiller{
		completionTable: t,
		sweep:           s,
		arrival:         arrival,
		longest:         s.arrivalBuckets[arrival].longest,
		here:            make([]completionsByDistance, len(s.riders)),
		above:           make([]completionsByDistance, len(s.riders)),
		lastCopy:        make([][]completionsByDistance, len(s.riders)),
	}
	for i, copies := range s.copies {
		f.arcs = append(f.arcs, f.usableArcs(int32(i)))
		if copies > 1 {
			f.lastCopy[i] = make([]completionsByDistance, s.buckets)
		}
	}
	return f
}

func (f *tableFiller) fill(ctx context.Context) {
	for layer := f.buckets - 1; layer >= 0 && ctx.Err() == nil; layer-- {
		for i := range f.hub() {
			reach := 0
			if f.longest[i] >= max(f.distanceBuckets[i].least, 0) && f.profits[i] != setpack.Banned {
				reach = f.distanceBuckets[i].of(f.longest[i]) + 1
				f.addPrevious(i, layer)
				f.addStart(i, layer, reach)
				f.addCopies(i, layer, reach)
			}
			entries := &f.entries[layer][i]
			for bucket := range entries {
				entries[bucket][f.arrival] = float32(math.Inf(-1))
			}
			for bucket := range reach {
				best := f.here[i][bucket].best
				entries[bucket][f.arrival] = float32(best + 1e-7*min(math.Abs(best), math.MaxFloat32)) // rounded up
			}
			for bucket := 0; bucket < reach && f.choices != nil; bucket++ {
				c := &f.here[i][bucket]
				f.choices[layer][i][bucket][f.arrival] = choice{int16(c.previous), int16(c.secondPrevious)}
			}
		}
		f.here, f.above = f.above, f.here
	}
}

// addStart considers that the route starts at a rider.
func (f *tableFiller) addStart(rider int32, layer, reach int) {
	own, buckets := &f.here[rider], &f.distanceBuckets[rider]
	for _, v := range f.vehicles {
		approach := f.approaches[v.group][rider]
		if v.Seats < f.leastLoads[layer] || math.IsInf(approach, 1) || !f.canBeFirst[rider] {
			continue
		}
		for bucket := range reach {
			// A start rules out no next rider, so it counts as the second best too.
			value := f.lowestThreshold - v.threshold - v.Rate*(buckets.start(bucket)+approach)
			if value > own[bucket].second {
				own[bucket].consider(value, -1)
				own[bucket].consider(value, -1)
			}
		}
	}
}

// tableArc is an arc into a rider that a route can drive within one arrival bucket.
type tableArc struct {
	// gain is the profit of the rider at its start, less its penalty.
	metres, gain float64
	previous     int32
	// lastBucket is the last of the rider's distance buckets that leaves room for it. The first of them leads to
	// theirFirstBucket at its start.
	lastBucket, theirFirstBucket int16
}

// usableArcs lists the arcs into a rider from others, the shortest first.
func (f *tableFiller) usableArcs(rider int32) (arcs []tableArc) {
	buckets := &f.distanceBuckets[rider]
	for _, a := range f.arcsInto[rider] {
		theirs := &f.distanceBuckets[a.other]
		most := min(f.longest[a.other]-a.Metres, f.longest[rider])
		if most >= buckets.least && f.longest[a.other] >= max(theirs.least, 0) && a.other != rider {
			arcs = append(arcs, tableArc{
				metres:           a.Metres,
				gain:             f.profits[a.other] - a.penalty,
				previous:         a.other,
				lastBucket:       int16(buckets.of(most)),
				theirFirstBucket: int16(theirs.of(buckets.least + a.Metres)),
			})
		}
	}
	slices.SortStableFunc(arcs, func(a, b tableArc) int { return cmp.Compare(a.metres, b.metres) })
	return arcs
}

// addPrevious considers each other rider who can board just before.
//
// Whatever can board before a label can board before a shorter one too. So an entry, with the cost of its bucket's own
// metres added back, never rises from one bucket to the next. An arc whose most is of no use in one bucket is therefore
// of no use in those before it, and that is soon so for all but the short arcs.
func (f *tableFiller) addPrevious(rider int32, layer int) {
	own, buckets := &f.here[rider], &f.distanceBuckets[rider]
	for bucket := range own {
		own[bucket] = completion{best: math.Inf(-1), second: math.Inf(-1), previous: -1, secondPrevious: -1}
	}
	if layer+1 == f.buckets {
		return
	}
	rate := f.leastRates[layer+1]
	for k := range f.arcs[rider] {
		a := &f.arcs[rider][k]
		theirs, theirBuckets := &f.above[a.previous], &f.distanceBuckets[a.previous]
		most := a.gain + theirs[a.theirFirstBucket].best + rate*theirBuckets.start(int(a.theirFirstBucket))
		for bucket := int(a.lastBucket); bucket >= 0; bucket-- {
			metres := buckets.start(bucket) + a.metres
			if most-rate*metres <= own[bucket].second {
				break
			}
			at := theirBuckets.of(metres)
			onward := theirs[at].best
			if theirs[at].previous == rider {
				onward = theirs[at].second
			}
			own[bucket].consider(a.gain+onward-rate*(metres-theirBuckets.start(at)), a.previous)
		}
	}
}

// addCopies considers that more of a rider's copies board at the same place.
func (f *tableFiller) addCopies(rider int32, layer, reach int) {
	if f.copies[rider] == 1 {
		return
	}
	self := slices.IndexFunc(f.arcsInto[rider], func(a arc) bool { return a.other == rider })
	if self < 0 {
		return
	}
	gain := f.profits[rider] - f.arcsInto[rider][self].penalty
	f.lastCopy[rider][layer] = f.here[rider]
	for more := 1; more < f.copies[rider] && layer+more < f.buckets; more++ {
		for bucket := range reach {
			f.here[rider][bucket].merge(f.lastCopy[rider][layer+more][bucket], float64(more)*gain)
		}
	}
}

// prunedByTable reports whether the table shows that no route which ends with a label is above its threshold.
func (s *sweep) prunedByTable(rider int32, l *label) bool {
	if s.table == nil {
		return false
	}
	layer := int(l.position)
	buckets := &s.distanceBuckets[rider]
	bucket := buckets.of(l.Metres)
	needed := s.lowestThreshold - s.rounding - l.profit() + s.table.leastRates[layer]*(l.Metres-buckets.start(bucket))
	for k, bound := range s.table.entries[layer][rider][bucket][:len(s.arrivalBuckets)] {
		arrival := &s.arrivalBuckets[k]
		canArrive := l.EarliestArrival < arrival.to && l.LatestArrival >= arrival.from
		if canArrive && float64(bound)+s.table.slack[k] >= needed {
			return false
		}
	}
	return true
}
