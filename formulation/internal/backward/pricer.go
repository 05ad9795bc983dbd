package backward

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

const (
	// mostLabels take 1.4 GB.
	mostLabels = 12_000_000
	// parallelFrom is how many riders are worth more than one thread.
	parallelFrom = 64
)

// Pricer extends all routes by one rider at a time. A group is one of the pruned instance's vehicles.
// The result does not depend on the threads.
type Pricer struct {
	*Graph
	labellers []*labeller

	// profits and subsetRows are the duals at hand.
	profits    []float64
	subsetRows *setpack.SubsetRowCuts
	// vehicles is those that the labelling is for, with the lowest rate first.
	vehicles []pruning.Vehicle
	// leastApproach is, by rider, the fewest metres that one of them drives to start there.
	leastApproach []float64
	// forcedNext and forcedPrevious are, by rider, the one who has to board just after and just before them, or -1.
	forcedNext, forcedPrevious []int32
	forbiddenNext              [][]int32

	level dominanceLevel
	// width is how many labels a vertex keeps in a layer.
	width int
	// comparesMetres is false if a longer label is no worse for it, beyond its cost.
	comparesMetres bool
	// safeSlack is the slack in the margin from which every route that is worth adding meets it.
	safeSlack float64
	// lowestThreshold is a value that a route must exceed to be of use to any of the vehicles.
	lowestThreshold float64
	// bounds is in use if bounded is set.
	bounds  completionBounds
	bounded bool

	vertices []vertex // by rider
}

// NewPricer returns a pricer for one goroutine, which may start so many.
func NewPricer(g *Graph, threads int) *Pricer {
	size := len(g.riders)
	p := &Pricer{
		Graph:          g,
		vertices:       make([]vertex, size),
		leastApproach:  make([]float64, size),
		forcedNext:     make([]int32, size),
		forcedPrevious: make([]int32, size),
		forbiddenNext:  make([][]int32, size),
	}
	if size < parallelFrom {
		threads = 1
	}
	for range threads {
		p.labellers = append(p.labellers, &labeller{Pricer: p, ngBits: make([]uint32, size)})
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

// PriceAll adds the best route from each rider. It can finish only if the effort is enough to compare everything.
// If the labels outgrow their limit or the memory, it adds the routes that it has, and gives up.
func (p *Pricer) PriceAll(ctx context.Context, problems []*setpack.PricingProblem) (excess float64, finished bool) {
	mostStops := p.begin(problems)
	defer clear(p.vertices)
	p.bounded = p.limited && p.level == byEverything && p.findCompletionBounds(ctx, mostStops)
	labels := 0
	gaveUp := false
	for riders := 1; riders <= mostStops && !gaveUp; riders++ {
		added, complete := p.addLayer(ctx, riders)
		if ctx.Err() != nil {
			return 0, false
		}
		labels += added
		gaveUp = !complete || labels > mostLabels
		if added == 0 {
			break
		}
	}
	excess = p.addColumns(problems)
	for _, q := range problems {
		q.GaveUp = gaveUp
	}
	return excess, p.level == byEverything && !gaveUp
}

// addLayer makes the labels that have so many riders. It returns how many there are, and whether
// there was memory for them all.
func (p *Pricer) addLayer(ctx context.Context, riders int) (added int, complete bool) {
	// The caller looks at ctx itself.
	_ = parallel.For(ctx, len(p.labellers), len(p.vertices), func(worker, i int) {
		p.vertices[i].pending = nil
		if p.level < byEverything || !memory.Low() {
			p.labellers[worker].makeLayer(int32(i), riders)
		}
	})
	complete = true
	for i := range p.vertices {
		v := &p.vertices[i]
		v.layers = append(v.layers, v.pending)
		added += len(v.pending)
		complete = complete && len(v.rankings) == riders
	}
	return added, complete
}

// begin takes in some pricing problems, and returns the most riders that a route can have.
func (p *Pricer) begin(problems []*setpack.PricingProblem) (mostStops int) {
	first := problems[0]
	p.profits = first.ItemProfits
	p.subsetRows = first.SubsetRowCuts
	p.chooseLevel(first.Effort)
	p.takeBranches(first)
	p.vehicles = p.vehicles[:0]
	p.lowestThreshold = 0
	for _, q := range problems {
		vehicle := p.fleet[q.Group]
		p.vehicles = append(p.vehicles, vehicle)
		p.lowestThreshold = min(p.lowestThreshold, q.Threshold())
		mostStops = max(mostStops, p.mostStops(vehicle.Seats))
	}
	for i := range p.Hub() {
		p.leastApproach[i] = pruning.NoLimit
		for _, v := range p.vehicles {
			p.leastApproach[i] = min(p.leastApproach[i], p.Approach(v.Garage, i))
		}
	}
	p.comparesMetres = p.limited || len(p.vehicles) > 1
	if p.RouteShare < pruning.NoLimit {
		p.safeSlack = p.mostOverpaid(mostStops-1) - p.lowestThreshold
	}
	return mostStops
}

// chooseLevel sets what an effort allows. A large master takes long to solve, so it is worth a wider search.
func (p *Pricer) chooseLevel(effort int) {
	switch {
	case effort == 0 || effort > 20_000:
		p.level, p.width = byEverything, mostLabels
	case effort > 1_000:
		p.level, p.width = byTimesToo, 15+len(p.riders)/12
	default:
		p.level, p.width = byValueAndSize, 3+len(p.riders)/80
	}
}

func (p *Pricer) takeBranches(q *setpack.PricingProblem) {
	for i := range p.riders {
		p.forcedNext[i] = -1
		p.forcedPrevious[i] = -1
		p.forbiddenNext[i] = p.forbiddenNext[i][:0]
	}
	for _, pair := range q.ForcedArcs {
		p.forcedNext[pair[0]] = pair[1]
		p.forcedPrevious[pair[1]] = pair[0]
	}
	for _, pair := range q.ForbiddenArcs {
		p.forbiddenNext[pair[0]] = append(p.forbiddenNext[pair[0]], pair[1])
	}
}

// allows reports whether the branches let one rider board just before another.
func (p *Pricer) allows(rider, next int32) bool {
	return (p.forcedNext[rider] < 0 || p.forcedNext[rider] == next) &&
		(p.forcedPrevious[next] < 0 || p.forcedPrevious[next] == rider) &&
		!slices.Contains(p.forbiddenNext[rider], next)
}

// rateFor returns the lowest rate of a vehicle that takes a load, or +Inf.
func (p *Pricer) rateFor(load int) float64 {
	for k := range p.vehicles {
		if p.vehicles[k].Seats >= load {
			return p.vehicles[k].Rate
		}
	}
	return math.Inf(1)
}

// mostOverpaid is the most by which the profits of so many riders exceed what may be spent of their fares. A route
// that is worth adding has cost < its profits - lowestThreshold, so it meets the margin if the label that it ends with
// has RouteShare × fares - profit ≥ mostOverpaid - lowestThreshold.
func (p *Pricer) mostOverpaid(riders int) (sum float64) {
	var excesses []float64
	for i, profit := range p.profits {
		if excess := profit - p.RouteShare*p.riders[i].Fare; excess > 0 {
			excesses = append(excesses, excess)
		}
	}
	slices.Sort(excesses)
	for _, excess := range excesses[len(excesses)-min(max(riders, 0), len(excesses)):] {
		sum += excess
	}
	return sum + 1e-9
}
