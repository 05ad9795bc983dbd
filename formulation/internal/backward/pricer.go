package backward

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
)

// care is how much of two labels is compared. Less than all is a heuristic.
type care int

const (
	byWorthAlone care = iota
	byTimesToo
	byEverything
)

// careFor returns what an effort allows, and how many labels each rider keeps of each length. A large master
// takes long to solve, so it is worth a wider search.
func careFor(effort, riders int) (c care, width int) {
	switch {
	case effort == 0 || effort > 20_000:
		return byEverything, mostLabels
	case effort > 1_000:
		return byTimesToo, 15 + riders/12
	}
	return byWorthAlone, 3 + riders/80
}

const (
	// mostLabels take 1.4 GB.
	mostLabels = 12_000_000
	// sharedFrom is how many riders are worth more than one thread.
	sharedFrom = 64
)

// Pricer grows all routes by one rider at a time. A group is one of the network's vehicles.
// The result does not depend on the threads.
type Pricer struct {
	*Graph
	growers []*grower

	gains    []float64
	parities *setpack.SubsetRowCuts
	// vehicles is those that the labelling is for, the cheapest first.
	vehicles []pruning.Vehicle
	care     care
	width    int
	// safe is the slack from which every route that is worth anything meets its margin.
	safe float64
	// byLength is false if a longer label is no worse for it, beyond its cost.
	byLength bool
	// mustNext and mustFollow are, by rider, the one who has to board just after and just before them, or -1.
	mustNext, mustFollow []int32
	parted               [][]int32

	stops []stop // by rider
	// hopes is by layer, rider, band and spell, and leastRates by layer. They are in use if hoping is set.
	hopes       [][][bands][mostSpells]float32
	leastRates  []float64
	hoping      bool
	lowestFloor float64
}

// stop is the labels that start at one rider.
type stop struct {
	// layers is by the number of riders, less one. In each, the best come first.
	layers   [][]label
	rankings []ranking
	// fresh is the next layer, until all riders have theirs.
	fresh []label
}

// label is the end of a route.
type label struct {
	// value is its gains less its penalties and its cost, at the rate of its load.
	value float64
	pruning.Tail
	load   int32
	memory uint32
	rate   float64
	fares  float64
	odd    setpack.CutState
	// next is the rider who boards next, or the hub, and parent the label there, in the layer before.
	next, parent int32
}

// earned is its gains less its penalties.
func (l *label) earned() float64 { return l.value + l.rate*l.Metres }

// NewPricer returns a pricer for one goroutine, which may start so many.
func NewPricer(g *Graph, threads int) *Pricer {
	size := len(g.Riders)
	p := &Pricer{Graph: g, stops: make([]stop, size), mustNext: make([]int32, size), mustFollow: make([]int32, size), parted: make([][]int32, size)}
	if size < sharedFrom {
		threads = 1
	}
	for range threads {
		p.growers = append(p.growers, &grower{Pricer: p, slots: make([]uint32, size)})
	}
	return p
}

// Price is PriceAll for one group.
func (p *Pricer) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	if _, finished := p.PriceAll(ctx, []*setpack.PricingProblem{q}); finished {
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// PriceAll offers the best route from each rider. It can finish only if the effort is enough to compare everything.
func (p *Pricer) PriceAll(ctx context.Context, queries []*setpack.PricingProblem) (excess float64, finished bool) {
	labels, most := 0, p.begin(queries)
	if p.hoping = p.Limited && p.care == byEverything; p.hoping && !p.findHopes(ctx, most) {
		return 0, false
	}
	for length := 1; length <= most; length++ {
		if parallel.For(ctx, len(p.growers), len(p.stops), func(w, i int) { p.growers[w].grow(int32(i), length) }) != nil {
			return 0, false
		}
		before := labels
		for i := range p.stops {
			s := &p.stops[i]
			s.layers, labels = append(s.layers, s.fresh), labels+len(s.fresh)
		}
		if labels == before || labels > mostLabels {
			break
		}
	}
	excess = p.offer(queries)
	for _, q := range queries {
		q.GaveUp = labels > mostLabels
	}
	clear(p.stops)
	return excess, p.care == byEverything && labels <= mostLabels
}

// begin takes in some queries, and returns the most riders that a route can have.
func (p *Pricer) begin(queries []*setpack.PricingProblem) (stops int) {
	q, lowest := queries[0], 0.0
	p.care, p.width = careFor(q.Effort, len(p.Riders))
	p.gains, p.parities = q.ItemProfits, q.SubsetRowCuts
	p.vehicles = p.vehicles[:0]
	for _, q := range queries {
		p.vehicles, lowest = append(p.vehicles, p.Vehicles[q.Group]), min(lowest, q.Threshold())
		stops = max(stops, p.mostStops(p.Vehicles[q.Group].Seats))
	}
	p.lowestFloor = lowest
	p.byLength = p.Limited || len(p.vehicles) > 1
	for i := range p.stops {
		p.stops[i], p.mustNext[i], p.mustFollow[i], p.parted[i] = stop{}, -1, -1, p.parted[i][:0]
	}
	for _, pair := range q.ForcedArcs {
		p.mustNext[pair[0]], p.mustFollow[pair[1]] = pair[1], pair[0]
	}
	for _, pair := range q.ForbiddenArcs {
		p.parted[pair[0]] = append(p.parted[pair[0]], pair[1])
	}
	if p.safe = math.Inf(-1); p.RouteShare < pruning.Open {
		p.safe = p.mostOverpaid(stops-1) - lowest
	}
	return stops
}

// mostOverpaid is the most by which the gains of so many riders exceed what their fares may be spent on.
func (p *Pricer) mostOverpaid(riders int) (sum float64) {
	var excesses []float64
	for i, gain := range p.gains {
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
