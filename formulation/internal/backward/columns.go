package backward

import (
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
)

// candidate is a label that makes a whole route, in one vehicle.
type candidate struct {
	*label
	first  int32
	riders int
	cost   float64
	// excess is how far its value is above the first threshold of its pricing problem.
	excess float64
}

// addColumns gives each problem its best route. Each rider's best goes only to the vehicle that suits it most, since
// the others would add little. It returns a bound on the excess of routes that share no rider, taken together.
func (p *Pricer) addColumns(problems []*setpack.PricingProblem) float64 {
	var excesses [][]float64
	thresholds := make([]float64, len(problems))
	for k, q := range problems {
		thresholds[k] = q.Threshold()
	}
	bestByProblem := make([]candidate, len(problems))
	for i := range p.Hub() {
		if p.forcedPrevious[i] >= 0 {
			continue
		}
		var best candidate
		taker := 0
		byLength := make([]float64, len(p.vertices[i].layers))
		for k, q := range problems {
			c := p.bestFrom(i, q.Group, thresholds[k], byLength)
			if c.excess > bestByProblem[k].excess {
				bestByProblem[k] = c
			}
			if c.excess > best.excess {
				best, taker = c, k
			}
		}
		if best.label != nil {
			p.addColumn(best, problems[taker], thresholds[taker])
			excesses = append(excesses, byLength)
		}
	}
	for k, q := range problems {
		p.addColumn(bestByProblem[k], q, thresholds[k])
	}
	return jointExcess(excesses, len(p.riders))
}

// jointExcess bounds the total excess of routes that share no rider. It is given, for each first rider i, the best
// excess e(i, k) of a route of k riders. Those routes have different first riders, and no more than n riders in all.
// So for any λ ≥ 0,
//
//	total excess ≤ λ × n + Σᵢ max(0, maxₖ e(i, k) - λ × k)
//
// That is convex in λ, so a ternary search finds its least.
func jointExcess(excesses [][]float64, riders int) float64 {
	bound := func(lambda float64) float64 {
		sum := lambda * float64(riders)
		for _, byLength := range excesses {
			beyond := 0.0
			for layer, excess := range byLength {
				beyond = max(beyond, excess-lambda*float64(layer+1))
			}
			sum += beyond
		}
		return sum
	}
	low, high := 0.0, 0.0
	for _, byLength := range excesses {
		high = max(high, slices.Max(byLength))
	}
	for range 24 {
		left, right := (2*low+high)/3, (low+2*high)/3
		if bound(left) <= bound(right) {
			high = right
		} else {
			low = left
		}
	}
	return bound(low)
}

// bestFrom returns the best route from a rider in one vehicle, and raises the best excess of each length.
func (p *Pricer) bestFrom(rider int32, group int, threshold float64, byLength []float64) (best candidate) {
	vehicle := p.fleet[group]
	approach := p.Approach(vehicle.Garage, rider)
	if math.IsInf(approach, 1) {
		return best
	}
	for layer, labels := range p.vertices[rider].layers {
		for k := 0; k < len(labels) && labels[k].value > threshold; k++ {
			l := &labels[k]
			cost := vehicle.Rate * (approach + l.Metres)
			if int(l.load) > vehicle.Seats || !p.Pays(l.fares, cost) {
				continue
			}
			excess := l.profit() - cost - threshold
			byLength[layer] = max(byLength[layer], excess)
			if excess > best.excess {
				best = candidate{label: l, first: rider, riders: layer + 1, cost: cost, excess: excess}
			}
		}
	}
	return best
}

// addColumn follows a candidate's parents to the hub, unless better columns have raised the threshold past it.
func (p *Pricer) addColumn(c candidate, q *setpack.PricingProblem, firstThreshold float64) {
	value := firstThreshold + c.excess
	if c.label == nil || value <= q.Threshold() {
		return
	}
	riders := append(make([]int32, 0, c.riders), c.first)
	for l := c.label; l.next != p.Hub(); {
		riders = append(riders, l.next)
		l = &p.vertices[l.next].layers[c.riders-len(riders)][l.parent]
	}
	q.AddColumn(riders, c.cost, value)
}
