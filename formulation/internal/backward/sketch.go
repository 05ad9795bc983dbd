package backward

import (
	"math"

	"github.com/carona/carona/instances/commute/pruning"
)

// sketch is a label's length, times and memory, rounded into one word, each with a spare bit above it.
// Nearly all the time of pricing goes to labels that do not dominate each other, and one subtraction tells that.
type sketch uint64

const (
	fieldBits = 12
	fieldTop  = 1<<(fieldBits-1) - 1
	// spareBits has those of four fields, and then those of the memory's bits.
	spareBits sketch = 0x800_800_800_800 | 0xaaa<<(4*fieldBits)
)

// mayBeat is true if a's label dominates b's, and seldom otherwise.
func (a sketch) mayBeat(b sketch) bool { return ((b|spareBits)-a)&spareBits == spareBits }

// clock is the span of the times that windows name.
type clock struct{ first, perSecond float64 }

func newClock(n *pruning.Pruned) clock {
	first, last := math.Inf(1), math.Inf(-1)
	for _, r := range n.Riders {
		for _, t := range []float64{r.Ready, r.Leaves, r.Opens, r.Closes} {
			if math.Abs(t) < pruning.Open {
				first, last = min(first, t), max(last, t)
			}
		}
	}
	if first > last {
		return clock{}
	}
	return clock{first, fieldTop / (last - first + 1)}
}

func (c clock) field(t float64) sketch { return field((t - c.first) * c.perSecond) }

func field(x float64) sketch { return sketch(int64(min(max(x, 0), fieldTop))) }

// sketchOf leaves out what the pricer's care does not compare.
func (g *grower) sketchOf(rider int32, l *label) (s sketch) {
	if ruler := &g.rulers[rider]; g.byLength {
		s = field((l.Metres - ruler.least) * ruler.perMetre * (fieldTop / bands))
	}
	if g.Limited && g.care >= byTimesToo {
		s |= g.clock.field(l.Opens)<<fieldBits | (fieldTop-g.clock.field(l.Closes))<<(2*fieldBits) | (fieldTop-g.clock.field(l.Leaves))<<(3*fieldBits)
	}
	if m := sketch(l.memory); g.care == byEverything { // each of its six bits moves up to make room
		m = (m | m<<4) & 0x0f0f
		m = (m | m<<2) & 0x3333
		s |= (m | m<<1) & 0x555 << (4 * fieldBits)
	}
	return s
}
