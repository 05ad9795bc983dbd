package pruning

import "math"

// stretch is the part of a path that is still open: some cities, and what it costs
// to join each of them to the front before them and to the back after them.
type stretch struct {
	cities []int16
	// joins has, for each end, a weight for each of cities.
	joins [2][]int64
}

// pace is how a subgradient ascent proceeds.
type pace struct {
	steps int
	// first is the first step, as a share of Polyak's, and decay shrinks it after each that fails.
	first, decay float64
	// stride is the most that one step should aim to gain.
	stride float64
}

// rootPace suits an ascent from no prices. It takes fewer steps where each is slow.
func rootPace(cities int) pace {
	steps := max(10, min(100+10*cities, 300_000_000/(cities*cities)))
	return pace{steps: steps, stride: math.Inf(1), first: 1, decay: math.Pow(1e-4, 1/float64(steps))}
}

// ascender raises bounds by subgradient steps. Each goroutine needs its own.
type ascender struct {
	spanner
	trial     []price
	direction [][2]float64

	done  <-chan struct{}
	work  int
	ended bool
}

func newAscender(w *weights, done <-chan struct{}) ascender {
	return ascender{spanner: spanner{weights: w, excess: make([]price, w.stride)}, direction: make([][2]float64, w.stride), done: done}
}

// spend counts some steps of work, and now and then looks at done.
func (a *ascender) spend(steps int) {
	if a.work += steps + 1; a.work > 1<<18 {
		a.work = 0
		select {
		case <-a.done:
			a.ended = true
		default:
		}
	}
}

// ascend moves prices to raise the bound on a stretch, until it reaches goal. It leaves
// the best prices, and returns the part of their bound that is not the two joins.
func (a *ascender) ascend(s *stretch, prices []price, goal float64, p pace) (inner int64) {
	best, rate := int64(math.MinInt64), p.first
	a.trial = append(a.trial[:0], prices...)
	trial := a.trial
	for step := 0; step == 0 || step < p.steps && !a.ended; step++ {
		a.spend(len(s.cities) * len(s.cities))
		within, bound := a.weigh(s, trial)
		if bound > best {
			best, inner = bound, within
			for _, city := range s.cities {
				prices[city] = trial[city]
			}
		} else {
			rate *= p.decay
		}
		short := goal*a.scale - float64(bound)
		if short <= 0 || !a.reprice(s.cities, trial, rate*min(short, p.stride*a.scale), step == 0) {
			break
		}
	}
	return inner
}

// weigh returns the bound that some prices give, without and with the joins.
func (a *ascender) weigh(s *stretch, prices []price) (inner, bound int64) {
	inner = a.span(s.cities, prices)
	first, last := int64(math.MaxInt64), int64(math.MaxInt64)
	for k, city := range s.cities {
		p := prices[city]
		inner -= p.out + p.in
		first = min(first, (s.joins[front][k]+p.in)<<cityBits|int64(city))
		last = min(last, (s.joins[back][k]+p.out)<<cityBits|int64(city))
	}
	a.excess[first&cityMask].in++
	a.excess[last&cityMask].out++
	return inner, inner + first>>cityBits + last>>cityBits
}

// momentum is the weight of the last direction in the next, which damps zigzags.
const momentum = 0.2

// reprice steps along the excesses, by as much as should gain so much. It reports
// false if there are none: the tree is then a path, and the bound exact.
func (a *ascender) reprice(cities []int16, prices []price, gain float64, first bool) bool {
	keep, norm, broken := momentum, 0.0, false
	if first {
		keep = 0
	}
	for _, city := range cities {
		out, in, d := float64(a.excess[city].out), float64(a.excess[city].in), &a.direction[city]
		if a.undirected {
			out = (out + in) / 2
			in = out
		}
		broken = broken || out != 0 || in != 0
		d[0], d[1] = out+keep*d[0], in+keep*d[1]
		norm += d[0]*d[0] + d[1]*d[1]
	}
	if !broken || norm == 0 {
		return false
	}
	step := min(gain/norm, mostPrice)
	for _, city := range cities {
		p, d := &prices[city], a.direction[city]
		p.out = max(-mostPrice, min(p.out+int64(step*d[0]), mostPrice))
		p.in = max(-mostPrice, min(p.in+int64(step*d[1]), mostPrice))
	}
	return true
}
