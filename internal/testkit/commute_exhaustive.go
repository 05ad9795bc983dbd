package testkit

import (
	"math"
	"math/bits"
	"slices"

	"github.com/carona/carona/instances/commute"
)

// CommuteOptimum is what trying every plan finds.
type CommuteOptimum struct {
	Feasible  bool
	Served    int
	Objective float64
}

// ExhaustiveCommute tries every order of every set of passengers, and every way to combine them. It shares nothing
// with the methods or with Check: its paths are Floyd's, and it schedules an order by looking
// for a contradiction among its times.
func ExhaustiveCommute(in *commute.Instance) CommuteOptimum {
	e := newEnumeration(in)
	e.orders(nil, 0)
	e.combine(0, 0, make([]int, len(in.Vehicles)), 0, 0)
	return e.best
}

// Schedulable reports whether some passengers can be picked up in an order, within their windows and limits.
func Schedulable(in *commute.Instance, order []int) bool {
	return newEnumeration(in).length(order) < math.Inf(1)
}

type enumeration struct {
	*commute.Instance
	metres, seconds [][]float64
	// shortest is by set of passengers, and then by vehicle.
	shortest [][]float64
	best     CommuteOptimum
}

const slack = 1e-6

func newEnumeration(in *commute.Instance) *enumeration {
	e := &enumeration{Instance: in, shortest: make([][]float64, 1<<len(in.Passengers))}
	size := len(in.Distance)
	if in.Roads != nil {
		size = in.Roads.NumNodes()
	}
	far := func(i, j int) float64 {
		if i == j {
			return 0
		}
		return math.Inf(1)
	}
	e.metres, e.seconds = table(size, far), table(size, far)
	for i, row := range in.Distance {
		for j, metres := range row {
			if in.Time != nil {
				e.lower(i, j, metres, in.Time[i][j])
			} else {
				e.lower(i, j, metres, metres/in.Speed()*3.6)
			}
		}
	}
	if in.Roads != nil {
		e.floyd()
	}
	return e
}

func (e *enumeration) floyd() {
	for n := range e.Roads.NumArcs() {
		a := e.Roads.Arc(n)
		if !a.HasSeconds {
			a.Seconds = a.Metres / e.Speed() * 3.6
		}
		e.lower(a.From, a.To, a.Metres, a.Seconds)
	}
	for k := range e.metres {
		for i := range e.metres {
			for j := range e.metres {
				e.lower(i, j, e.metres[i][k]+e.metres[k][j], e.seconds[i][k]+e.seconds[k][j])
			}
		}
	}
}

func (e *enumeration) lower(i, j int, metres, seconds float64) {
	if metres+seconds < math.Inf(1) && (metres < e.metres[i][j] || metres == e.metres[i][j] && seconds < e.seconds[i][j]) {
		e.metres[i][j], e.seconds[i][j] = metres, seconds
	}
}

// orders grows an order at its front, since the end of a feasible one is feasible.
func (e *enumeration) orders(order []int, set int) {
	for i := range e.Passengers {
		if set&(1<<i) != 0 {
			continue
		}
		longer := append([]int{i}, order...)
		if metres := e.length(longer); metres < math.Inf(1) {
			e.keep(set|1<<i, i, metres)
			e.orders(longer, set|1<<i)
		}
	}
}

// keep takes an order of a set for each vehicle for which it is the shortest, with the drive from its garage.
func (e *enumeration) keep(set, first int, metres float64) {
	if e.shortest[set] == nil {
		e.shortest[set] = slices.Repeat([]float64{math.Inf(1)}, len(e.Vehicles))
	}
	for k, v := range e.Vehicles {
		approach := 0.0
		if v.Origin != nil {
			approach = e.metres[*v.Origin][e.Passengers[first].Origin]
		}
		e.shortest[set][k] = min(e.shortest[set][k], approach+metres)
	}
}

func limit(direct float64, own, tolerance, extra *float64) float64 {
	limits := []float64{math.Inf(1)}
	if tolerance != nil {
		limits = append(limits, direct**tolerance)
	}
	if extra != nil {
		limits = append(limits, direct+*extra)
	}
	if own != nil {
		limits = []float64{*own}
	}
	return slices.Min(limits)
}

// length is infinite if the order is infeasible. The times are the pickups, the arrival, and midnight.
func (e *enumeration) length(order []int) (metres float64) {
	type rule struct { // to - from <= most
		from, to int
		most     float64
	}
	var rules []rule
	arrival, midnight := len(order), len(order)+1
	next := e.Hub
	for at, i := range slices.Backward(order) {
		p := e.Passengers[i]
		metres += e.metres[p.Origin][next]
		direct := e.metres[p.Origin][e.Hub]
		if math.IsInf(direct+metres, 1) || metres > limit(direct, p.MaxMetres, e.DistanceTolerance, e.ExtraMetres)+slack {
			return math.Inf(1)
		}
		earliestPickup, latestPickup := p.Pickup.Span()
		earliestArrival, latestArrival := p.Arrival.Span()
		stop := e.StopSeconds
		if e.SharedStops && at+1 < len(order) && p.Origin == next {
			stop = 0
		}
		rules = append(rules,
			rule{at + 1, at, -e.seconds[p.Origin][next] - stop},
			rule{at, midnight, -earliestPickup},
			rule{midnight, at, latestPickup},
			rule{arrival, midnight, -earliestArrival},
			rule{midnight, arrival, latestArrival},
			rule{at, arrival, limit(e.seconds[p.Origin][e.Hub], p.MaxSeconds, e.TimeTolerance, e.ExtraSeconds)},
		)
		next = p.Origin
	}
	times := make([]float64, midnight+1)
	for range len(times) + 1 {
		settled := true
		for _, r := range rules {
			if times[r.from]+r.most < times[r.to]-slack {
				times[r.to], settled = times[r.from]+r.most, false
			}
		}
		if settled {
			return metres
		}
	}
	return math.Inf(1)
}

func meets(margin *float64, revenue, cost float64) bool {
	return margin == nil || cost == 0 && revenue == 0 || 1-cost/revenue >= *margin-slack
}

// combine decides about the first passenger who is not settled.
func (e *enumeration) combine(settled, served int, used []int, revenue, cost float64) {
	first := bits.TrailingZeros(^uint(settled))
	if first == len(e.Passengers) {
		e.consider(served, revenue, cost)
		return
	}
	if !e.Passengers[first].Required {
		e.combine(settled|1<<first, served, used, revenue, cost)
	}
	for set, lengths := range e.shortest {
		if set&settled != 0 || set&(1<<first) == 0 {
			continue
		}
		fares, load := e.sums(set)
		for k, metres := range lengths {
			v := e.Vehicles[k]
			price := v.CostPerKM * metres / 1000
			isSpare := v.Count == nil || used[k] < *v.Count
			if metres < math.Inf(1) && load <= v.Seats && isSpare && meets(e.RouteMargin, fares, price) {
				used[k]++
				e.combine(settled|set, served+bits.OnesCount(uint(set)), used, revenue+fares, cost+price)
				used[k]--
			}
		}
	}
}

func (e *enumeration) sums(set int) (fares float64, load int) {
	for i, p := range e.Passengers {
		if set&(1<<i) != 0 {
			fares += e.FarePerKM * e.metres[p.Origin][e.Hub] / 1000
			load += p.Load()
		}
	}
	return fares, load
}

func (e *enumeration) consider(served int, revenue, cost float64) {
	sign := 1.0
	if e.Goal == commute.Cost {
		sign = -1
	}
	better := revenue-cost > sign*e.best.Objective
	if e.Goal == commute.Served && served != e.best.Served {
		better = served > e.best.Served
	}
	if meets(e.TotalMargin, revenue, cost) && (better || !e.best.Feasible) {
		e.best = CommuteOptimum{true, served, sign * (revenue - cost)}
	}
}
