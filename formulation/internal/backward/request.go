package backward

import (
	"math"
	"math/bits"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/tolerance"
)

// request is some pricing problems that have the same profits, in the form that the sweeps read.
type request struct {
	profits    []float64
	subsetRows *setpack.SubsetRowCuts
	// vehicles is by problem, and so has the lowest rate first.
	vehicles []vehicle
	// mostSeats is the most load of a route, and fieldsPerSeat what maps it onto a field of a dominanceKey.
	mostSeats     int
	fieldsPerSeat float64
	// loadShift maps a load onto its class, by a shift to the right.
	loadShift uint8
	// lowestThreshold is a value that a route must exceed to be of use to any of the vehicles.
	lowestThreshold float64
	// rounding is more than the error in the value of a route.
	rounding float64
	// buckets is how many of the order's buckets can have labels.
	buckets int

	level dominanceLevel
	// width is how many labels a vertex keeps in a layer.
	width int
	// degree is how many arcs a rider keeps.
	degree int
	// comparesMetres is false if a longer label is no worse for it, beyond its cost.
	comparesMetres bool
	times          timeComparison
	// safeSlack is the slack in the margin from which every route that is worth adding meets it.
	safeSlack float64
}

// vehicle is the group of one pricing problem, and the threshold which that had at first.
type vehicle struct {
	pruning.Vehicle
	group     int
	threshold float64
}

func newRequest(g *Graph, problems []*setpack.PricingProblem, effort int) request {
	first := problems[0]
	r := request{profits: first.ItemProfits, subsetRows: first.SubsetRowCuts, lowestThreshold: math.Inf(1)}
	for _, q := range problems {
		v := vehicle{Vehicle: g.fleet[q.Group], group: q.Group, threshold: q.Threshold()}
		v.Seats = min(v.Seats, g.leastLoads[len(g.leastLoads)-1])
		r.vehicles = append(r.vehicles, v)
		r.mostSeats = max(r.mostSeats, v.Seats)
		r.lowestThreshold = min(r.lowestThreshold, v.threshold)
	}
	r.fieldsPerSeat = fieldTop / float64(r.mostSeats+1)
	r.loadShift = uint8(bits.Len(uint(r.mostSeats / loadClasses)))
	mostStops := g.mostStops(r.mostSeats)
	r.buckets = mostStops
	if g.mirror != nil {
		r.buckets = g.order.buckets
	}
	largest := 0.0
	for _, profit := range r.profits {
		if profit != setpack.Banned {
			largest = max(largest, math.Abs(profit))
		}
	}
	r.rounding = 1e-9 + tolerance.Rounding(4*mostStops, float64(mostStops)*largest)
	r.chooseDominance(g, effort)
	if g.RouteShare < pruning.NoLimit {
		r.safeSlack = mostOverpaid(g, first, mostStops-1) - r.lowestThreshold + r.rounding
	}
	return r
}

// chooseDominance sets what an effort allows. The least effort compares little, on a few arcs. Any more compares
// everything, and is exact unless a layer outgrows its width.
func (r *request) chooseDominance(g *Graph, effort int) {
	const leastThorough, leastExact, effortPerLabel = 1000, 20_000, 333
	riders := len(g.riders)
	r.level = byEverything
	r.width = mostLabels
	r.degree = riders
	switch {
	case effort > leastExact && g.mirror == nil: // Here the completion table keeps the layers narrow enough.
	case effort > leastThorough:
		r.width = effort / effortPerLabel
	case effort > 0: // A large master takes long to solve, so it is worth a wider search.
		r.level = byValueAndSize
		r.width = 3 + riders/80
		r.degree = 8 + riders/30
	}
	r.comparesMetres = g.mirror == nil && (g.limited || len(r.vehicles) > 1)
	switch {
	case g.limited && g.mirror != nil:
		r.times = latestPickupAlone
	case g.limited && r.level == byEverything:
		r.times = allTimes
	}
}

// rateFor returns the lowest rate of a vehicle that takes a load, or +Inf.
func (r *request) rateFor(load int) float64 {
	for k := range r.vehicles {
		if r.vehicles[k].Seats >= load {
			return r.vehicles[k].Rate
		}
	}
	return math.Inf(1)
}

// mostOverpaid is the most by which the profits of so many riders exceed what may be spent of their fares. A route
// that is worth adding has cost < its profits - lowestThreshold, so it meets the margin if the label that it ends with
// has RouteShare × fares - profit ≥ mostOverpaid - lowestThreshold. An arc whose penalty is negative adds to a profit.
func mostOverpaid(g *Graph, q *setpack.PricingProblem, riders int) (sum float64) {
	var excesses []float64
	for i, profit := range q.ItemProfits {
		if q.ArcPenalties != nil {
			profit -= min(slices.Min(q.ArcPenalties[i*len(g.riders):][:len(g.riders)]), 0)
		}
		if excess := profit - g.RouteShare*g.riders[i].Fare; excess > 0 {
			excesses = append(excesses, slices.Repeat([]float64{excess}, g.copies[i])...)
		}
	}
	slices.Sort(excesses)
	for _, excess := range excesses[len(excesses)-min(max(riders, 0), len(excesses)):] {
		sum += excess
	}
	return sum
}
