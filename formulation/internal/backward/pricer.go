package backward

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"github.com/carona/carona/formulation/internal/setpack"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shuttle"
)

var (
	// effortPerLabel turns a query's effort into the labels that each rider keeps of each length.
	effortPerLabel = int(Tune("EPL", 250))
)

const (
	// mostLabels take about a gigabyte.
	mostLabels = 6_000_000
)

// Pricer grows all routes by one rider at a time. Its result does not depend on its threads.
type Pricer struct {
	*Graph
	growers []*grower

	query    *setpack.Query
	fleet    *Fleet
	parities *setpack.Parities
	width    int
	// safe is the slack from which every route that is worth anything meets its margin.
	safe float64
	// byLength is false if a longer label is no worse for it, beyond its cost.
	byLength bool
	// mustNext and mustFollow are, by rider, the one who has to board just after and just before them, or -1.
	mustNext, mustFollow []int32
	parted               [][]int32

	stops []stop // by rider
}

// stop is the labels that start at one rider.
type stop struct {
	labels []label
	// last is where those of the latest length begin. Among them, the best come first.
	last int
	// fresh is those that are one longer, until all riders have theirs.
	fresh []label
	cut   bool
}

// label is the end of a route.
type label struct {
	shuttle.Tail
	// value is its gains less its penalties and its cost, at the rate of its load.
	value, rate float64
	fares       float64
	odd         setpack.Odd
	load        int32
	memory      uint32
	// next is the rider who boards next, or the hub, and parent the label there.
	next, parent int32
}

// NewPricer returns a pricer for one goroutine, which may start so many.
func NewPricer(g *Graph, threads int) *Pricer {
	size := len(g.Riders)
	p := &Pricer{Graph: g, stops: make([]stop, size), mustNext: make([]int32, size), mustFollow: make([]int32, size), parted: make([][]int32, size)}
	for range threads {
		p.growers = append(p.growers, &grower{Pricer: p, slots: make([]uint32, size)})
	}
	return p
}

// Price offers the best route from each rider. It finishes if no stop had more labels than its effort allows.
func (p *Pricer) Price(ctx context.Context, q *setpack.Query) float64 {
	began := time.Now()
	stops := p.begin(q)
	labels, cut := 0, false
	for length := 1; length <= stops; length++ {
		threads := len(p.growers)
		if len(p.stops) < 64 {
			threads = 1
		}
		if parallel.For(ctx, threads, len(p.stops), func(w, i int) { p.growers[w].grow(int32(i), length) }) != nil {
			return math.Inf(1)
		}
		before := labels
		for i := range p.stops {
			s := &p.stops[i]
			s.last, s.labels, labels, cut = len(s.labels), append(s.labels, s.fresh...), labels+len(s.fresh), cut || s.cut
		}
		if q.GaveUp = labels > mostLabels; labels == before || q.GaveUp {
			break
		}
	}
	yield := p.offer()
	if os.Getenv("DBG") == "2" || os.Getenv("DBG") == "1" && p.width > 10 {
		fmt.Fprintf(os.Stderr, "  price w=%d labels=%d cut=%v best=%.4f yield=%.4f safe=%.2f %v\n", p.width, labels, cut, q.Best(), yield, p.safe, time.Since(began))
	}
	if cut || q.GaveUp {
		return math.Inf(1)
	}
	if p.byLength { // or a label may have given way to a dearer one
		q.Yield = yield
	}
	return math.Inf(-1)
}

// begin takes in a query, and returns the most riders that a route can have.
func (p *Pricer) begin(q *setpack.Query) int {
	p.query, p.fleet, p.parities, p.width = q, &p.fleets[q.Group], q.Parities(), mostLabels
	if q.Effort > 0 {
		p.width = max(q.Effort/effortPerLabel, 1)
	}
	p.byLength = p.Limited || len(p.fleet.Vehicles) > 1
	for i := range p.stops {
		p.stops[i] = stop{labels: p.stops[i].labels[:0], fresh: p.stops[i].fresh[:0]}
		p.mustNext[i], p.mustFollow[i], p.parted[i] = -1, -1, p.parted[i][:0]
	}
	for _, pair := range q.Adjacent {
		p.mustNext[pair[0]], p.mustFollow[pair[1]] = pair[1], pair[0]
	}
	for _, pair := range q.Parted {
		p.parted[pair[0]] = append(p.parted[pair[0]], pair[1])
	}
	stops := p.fleet.mostStops(p.Network)
	if p.safe = math.Inf(-1); p.RouteShare < shuttle.Open {
		p.safe = p.mostOverpaid(stops - 1)
	}
	return stops
}

// mostOverpaid is the most by which the gains of so many riders exceed what their fares may be spent on.
func (p *Pricer) mostOverpaid(riders int) (sum float64) {
	var excesses []float64
	for i, gain := range p.query.Gains {
		if excess := gain - p.RouteShare*p.Riders[i].Fare; excess > 0 {
			excesses = append(excesses, excess)
		}
	}
	slices.Sort(excesses)
	for _, excess := range excesses[len(excesses)-min(max(riders, 0), len(excesses)):] {
		sum += excess
	}
	return sum + 1e-9
}

// offer returns the most that a route is worth per unit of its cost.
func (p *Pricer) offer() (yield float64) {
	var riders []int32
	for i := range p.Hub() {
		if p.mustFollow[i] >= 0 {
			continue
		}
		var best *label
		for k := range p.stops[i].labels {
			l := &p.stops[i].labels[k]
			if l.value <= 0 || !p.Pays(l.fares, l.rate*l.Metres) {
				continue
			}
			if yield = max(yield, l.value/(l.rate*l.Metres)); best == nil || l.value > best.value {
				best = l
			}
		}
		if best == nil || best.value <= p.query.Floor() {
			continue
		}
		riders = append(riders[:0], i)
		for l := best; l.next != p.Hub(); l = &p.stops[l.next].labels[l.parent] {
			riders = append(riders, l.next)
		}
		p.query.Offer(riders, best.rate*best.Metres, best.value)
	}
	return yield
}
