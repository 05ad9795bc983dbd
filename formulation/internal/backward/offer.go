package backward

import "github.com/carona/carona/formulation/internal/setpack"

// find is a label that makes a whole route, in one vehicle.
type find struct {
	*label
	first  int32
	riders int
	// excess is how far its value is above the query's first floor.
	excess float64
}

// offer gives each query its best route. Each rider's best goes only to the vehicle that suits it most, since the others would add little.
func (p *Pricer) offer(queries []*setpack.Query) {
	floors, bests := make([]float64, len(queries)), make([]find, len(queries))
	for k, q := range queries {
		floors[k] = q.Floor()
	}
	for i := range p.Hub() {
		if p.mustFollow[i] >= 0 {
			continue
		}
		var best find
		var taker int
		for k, q := range queries {
			f := p.bestFrom(i, q, floors[k])
			if f.excess > bests[k].excess {
				bests[k] = f
			}
			if f.excess > best.excess {
				best, taker = f, k
			}
		}
		p.hand(best, queries[taker], floors[taker])
	}
	for k, q := range queries {
		p.hand(bests[k], q, floors[k])
	}
}

// bestFrom also raises the query's yield.
func (p *Pricer) bestFrom(rider int32, q *setpack.Query, floor float64) (best find) {
	vehicle := p.Vehicles[q.Group]
	for layer, labels := range p.stops[rider].layers {
		for k := 0; k < len(labels) && labels[k].value > floor; k++ {
			l := &labels[k]
			cost := vehicle.Rate * l.Metres
			if int(l.load) > vehicle.Seats || !p.Pays(l.fares, cost) {
				continue
			}
			excess := l.earned() - cost - floor
			if q.Yield = max(q.Yield, excess/float64(layer+1)); excess > best.excess {
				best = find{l, rider, layer + 1, excess}
			}
		}
	}
	return best
}

func (p *Pricer) hand(f find, q *setpack.Query, floor float64) {
	if f.label == nil || floor+f.excess <= q.Floor() {
		return
	}
	riders := append(make([]int32, 0, f.riders), f.first)
	for l := f.label; l.next != p.Hub(); l = &p.stops[l.next].layers[f.riders-len(riders)][l.parent] {
		riders = append(riders, l.next)
	}
	q.Offer(riders, p.Vehicles[q.Group].Rate*f.Metres, floor+f.excess)
}
