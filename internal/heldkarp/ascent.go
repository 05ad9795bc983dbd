package heldkarp

import "math"

// Segment is a set of cities that a path must visit in some order.
type Segment struct {
	Cities []int16
	// Entry and Exit hold, for each of Cities, the weight of beginning and of ending the path there.
	Entry, Exit []int64
}

// Schedule sets the step sizes of a subgradient ascent.
type Schedule struct {
	Steps int
	// Rate is the first step as a fraction of Polyak's. Decay shrinks it after each step that does not improve.
	Rate, Decay float64
	// MaxGain is the most that one step aims to add to the bound.
	MaxGain float64
}

// RootSchedule suits an ascent from zero multipliers. It takes fewer steps where each is slow.
func RootSchedule(cities int) Schedule {
	steps := max(10, min(100+10*cities, 300_000_000/(cities*cities)))
	return Schedule{Steps: steps, Rate: 1, Decay: math.Pow(1e-4, 1/float64(steps)), MaxGain: math.Inf(1)}
}

// Ascent raises bounds by subgradient optimisation. Each goroutine needs its own.
type Ascent struct {
	prim
	trial     []Multiplier
	direction []direction

	done    <-chan struct{}
	work    int
	stopped bool
}

// direction is how a step moves the multipliers of one city.
type direction struct{ out, in float64 }

// NewAscent returns an ascent that takes no more steps soon after done is closed.
func NewAscent(w *Weights, done <-chan struct{}) *Ascent {
	return &Ascent{
		prim:      prim{Weights: w, excess: make([]degreeExcess, w.cities)},
		direction: make([]direction, w.cities),
		done:      done,
	}
}

// workPerPoll is how many elementary operations pass between two looks at the done channel.
const workPerPoll = 1 << 18

// CountWork records some elementary operations, and looks at the done channel once there have been enough.
func (a *Ascent) CountWork(operations int) {
	a.work += operations + 1
	if a.work <= workPerPoll {
		return
	}
	a.work = 0
	select {
	case <-a.done:
		a.stopped = true
	default:
	}
}

// Stopped reports whether the ascent has seen that its done channel is closed.
func (a *Ascent) Stopped() bool { return a.stopped }

// Run moves the multipliers to raise the bound on a segment, until it reaches target. It leaves the best
// multipliers in place, and returns their bound without the arcs that enter and leave the segment.
func (a *Ascent) Run(s *Segment, multipliers []Multiplier, target float64, schedule Schedule) (interior int64) {
	best := int64(math.MinInt64)
	rate := schedule.Rate
	a.trial = append(a.trial[:0], multipliers...)
	for step := 0; step == 0 || step < schedule.Steps && !a.stopped; step++ {
		a.CountWork(len(s.Cities) * len(s.Cities))
		trialInterior, bound := a.Evaluate(s, a.trial)
		if bound > best {
			best, interior = bound, trialInterior
			for _, city := range s.Cities {
				multipliers[city] = a.trial[city]
			}
		} else {
			rate *= schedule.Decay
		}
		shortfall := target*a.scale - float64(bound)
		if shortfall <= 0 {
			break
		}
		norm := a.updateDirection(s.Cities, step == 0)
		if norm == 0 {
			break
		}
		a.move(s.Cities, rate*min(shortfall, schedule.MaxGain*a.scale)/norm)
	}
	return interior
}

// Evaluate returns the bound that some multipliers give, without and with the arcs that enter and leave.
func (a *Ascent) Evaluate(s *Segment, multipliers []Multiplier) (interior, bound int64) {
	interior = a.spanningTree(s.Cities, multipliers)
	entry, exit := int64(math.MaxInt64), int64(math.MaxInt64)
	for k, city := range s.Cities {
		m := multipliers[city]
		interior -= m.Out + m.In
		entry = min(entry, (s.Entry[k]+m.In)<<cityBits|int64(city))
		exit = min(exit, (s.Exit[k]+m.Out)<<cityBits|int64(city))
	}
	a.excess[entry&cityMask].in++
	a.excess[exit&cityMask].out++
	return interior, interior + entry>>cityBits + exit>>cityBits
}

// momentum is the weight of the last direction in the next one, which damps zigzags.
const momentum = 0.2

// updateDirection blends the subgradient into the direction, and returns the square of the direction's norm.
// It returns 0 if the subgradient is zero: the tree is then a path, and the bound is exact.
func (a *Ascent) updateDirection(cities []int16, isFirst bool) (norm float64) {
	kept := momentum
	if isFirst {
		kept = 0
	}
	isPath := true
	for _, city := range cities {
		out, in := float64(a.excess[city].out), float64(a.excess[city].in)
		if a.symmetric {
			out = (out + in) / 2
			in = out
		}
		isPath = isPath && out == 0 && in == 0
		d := &a.direction[city]
		d.out = out + kept*d.out
		d.in = in + kept*d.in
		norm += d.out*d.out + d.in*d.in
	}
	if isPath {
		return 0
	}
	return norm
}

// move takes the trial multipliers one step along the direction.
func (a *Ascent) move(cities []int16, stepSize float64) {
	stepSize = min(stepSize, maxMultiplier)
	for _, city := range cities {
		m, d := &a.trial[city], a.direction[city]
		m.Out = max(-maxMultiplier, min(m.Out+int64(stepSize*d.out), maxMultiplier))
		m.In = max(-maxMultiplier, min(m.In+int64(stepSize*d.in), maxMultiplier))
	}
}
