package backward

import (
	"slices"

	"github.com/carona/carona/formulation/setpack"
)

// find is a label that makes a whole route, in one vehicle.
type find struct {
	*label
	first  int32
	riders int
	// excess is how far its value is above the query's first floor.
	excess float64
}

// offer gives each query its best route. Each rider's best goes only to the vehicle that suits it most, since the others would add little.
// It returns the most by which routes that share no rider beat their floors together.
func (p *Pricer) offer(queries []*setpack.PricingProblem) float64 {
	var excesses [][]float64
	floors, bests := make([]float64, len(queries)), make([]find, len(queries))
	for k, q := range queries {
		floors[k] = q.Threshold()
	}
	for i := range p.Hub() {
		if p.mustFollow[i] >= 0 {
			continue
		}
		var best find
		taker, byLength := 0, make([]float64, len(p.stops[i].layers))
		for k, q := range queries {
			f := p.bestFrom(i, q, floors[k], byLength)
			if f.excess > bests[k].excess {
				bests[k] = f
			}
			if f.excess > best.excess {
				best, taker = f, k
			}
		}
		if p.hand(best, queries[taker], floors[taker]); best.label != nil {
			excesses = append(excesses, byLength)
		}
	}
	for k, q := range queries {
		p.hand(bests[k], q, floors[k])
	}
	return jointExcess(excesses, len(p.Riders))
}

// jointExcess is given, for each first rider, the best excess of each length. Whatever each rider is allowed,
// routes add no more than that for everyone, plus what the best from each first rider has beyond it.
func jointExcess(excesses [][]float64, riders int) float64 {
	bound := func(allowed float64) float64 {
		sum := allowed * float64(riders)
		for _, byLength := range excesses {
			beyond := 0.0
			for layer, excess := range byLength {
				beyond = max(beyond, excess-allowed*float64(layer+1))
			}
			sum += beyond
		}
		return sum
	}
	low, high := 0.0, 0.0
	for _, byLength := range excesses {
		high = max(high, slices.Max(byLength))
	}
	for range 24 { // the bound is convex in what is allowed
		if a, b := (2*low+high)/3, (low+2*high)/3; bound(a) <= bound(b) {
			high = b
		} else {
			low = a
		}
	}
	return bound(low)
}

// bestFrom also raises the best excess of each length.
func (p *Pricer) bestFrom(rider int32, q *setpack.PricingProblem, floor float64, byLength []float64) (best find) {
	vehicle := p.Vehicles[q.Group]
	for layer, labels := range p.stops[rider].layers {
		for k := 0; k < len(labels) && labels[k].value > floor; k++ {
			l := &labels[k]
			cost := vehicle.Rate * l.Metres
			if int(l.load) > vehicle.Seats || !p.Pays(l.fares, cost) {
				continue
			}
			excess := l.earned() - cost - floor
			if byLength[layer] = max(byLength[layer], excess); excess > best.excess {
				best = find{l, rider, layer + 1, excess}
			}
		}
	}
	return best
}

func (p *Pricer) hand(f find, q *setpack.PricingProblem, floor float64) {
	if f.label == nil || floor+f.excess <= q.Threshold() {
		return
	}
	riders := append(make([]int32, 0, f.riders), f.first)
	for l := f.label; l.next != p.Hub(); l = &p.stops[l.next].layers[f.riders-len(riders)][l.parent] {
		riders = append(riders, l.next)
	}
	q.AddColumn(riders, p.Vehicles[q.Group].Rate*f.Metres, floor+f.excess)
}
