package backward

import (
	"math"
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
	// lowestThreshold is a value that a route must exceed to be of use to any of the vehicles.
	lowestThreshold float64
	// rounding is more than the error in the value of a route.
	rounding float64
	// buckets is how many of the order's buckets can have labels.
	buckets int

	level dominanceLevel
	// width is how many labels a vertex keeps in a layer.
	width int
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

// chooseDominance sets what an effort allows. A large master takes long to solve, so it is worth a wider search.
func (r *request) chooseDominance(g *Graph, effort int) {
	switch {
	case effort == 0 || effort > 20_000:
		r.level, r.width = byEverything, mostLabels
	case effort > 1_000:
		r.level, r.width = byTimesToo, 15+len(g.riders)/12
	default:
		r.level, r.width = byValueAndSize, 3+len(g.riders)/80
	}
	r.comparesMetres = g.mirror == nil && (g.limited || len(r.vehicles) > 1)
	switch {
	case g.limited && g.mirror != nil:
		r.times = latestPickupAlone
	case g.limited && r.level >= byTimesToo:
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
