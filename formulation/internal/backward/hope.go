package backward

import (
	"context"
	"math"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/parallel"
)

// bands is how finely the lengths that a rider's labels can have are told apart.
const bands = 48

// hope bounds what more riders can add to a label, less the whole cost of its route, if it is at the start of a band.
// It is the best of the routes that arrive in one spell, keep the limits on distance, rounded down to a band, and never turn straight back.
type hope struct {
	best float64
	// second is the best in which another than first boards just before.
	second float64
	first  int32
}

// ruler divides the lengths of a rider's labels into bands.
type ruler struct{ least, step, perMetre float64 }

func newRuler(least, most float64) ruler {
	step := (min(most, 4*least) - least + 1) / bands
	return ruler{least - 0.5, step, 1 / step}
}

func (r *ruler) start(band int) float64 { return r.least + float64(band)*r.step }

func (r *ruler) band(metres float64) int {
	if band := (metres - r.least) * r.perMetre; band < bands {
		return max(int(band), 0)
	}
	return bands - 1
}

// findHopes reports whether it finished. It keeps only the best of each hope, rounded up.
func (p *Pricer) findHopes(ctx context.Context, most int) bool {
	p.leastRates = p.leastRates[:0]
	for _, load := range p.leastLoads[:most] {
		p.leastRates = append(p.leastRates, p.rateFor(load))
	}
	for len(p.hopes) < most {
		p.hopes = append(p.hopes, make([][bands][mostSpells]float32, len(p.Riders)))
	}
	return parallel.For(ctx, len(p.growers), len(p.spells), func(_, spell int) {
		here, above := make([][bands]hope, len(p.Riders)), make([][bands]hope, len(p.Riders))
		for layer := most - 1; layer >= 0 && ctx.Err() == nil; layer-- {
			for i, longest := range p.spells[spell].longest {
				kept := &p.hopes[layer][i]
				if longest >= 0 {
					p.findHope(&here[i], above, int32(i), layer, p.spells[spell].longest)
				}
				for band := range kept {
					if kept[band][spell] = float32(math.Inf(-1)); p.rulers[i].start(band) <= longest && longest >= 0 {
						kept[band][spell] = float32(here[i][band].best + 1e-7*math.Abs(here[i][band].best))
					}
				}
			}
			here, above = above, here
		}
	}) == nil && ctx.Err() == nil
}

// findHope works out a rider's hopes from those of the layer above.
func (p *Pricer) findHope(own *[bands]hope, above [][bands]hope, rider int32, layer int, longest []float64) {
	ruler := &p.rulers[rider]
	for band := range own {
		ended := -p.leastRates[layer] * ruler.start(band)
		own[band] = hope{ended, ended, -1}
	}
	if layer+1 == len(p.leastRates) {
		return
	}
	rate := p.leastRates[layer+1]
	for _, a := range p.arcsInto[rider] {
		gain, most := p.gains[a.next], min(longest[a.next]-a.Metres, longest[rider])
		if gain == setpack.Banned || most < ruler.least || longest[a.next] < 0 {
			continue
		}
		theirs, theirRuler := &above[a.next], &p.rulers[a.next]
		for band := range ruler.band(most) + 1 {
			metres := ruler.start(band) + a.Metres
			at := theirRuler.band(metres)
			onward := theirs[at].best
			if theirs[at].first == rider {
				onward = theirs[at].second
			}
			own[band].offer(gain+onward-rate*(metres-theirRuler.start(at)), a.next)
		}
	}
}

func (h *hope) offer(value float64, first int32) {
	if value > h.best {
		h.best, h.second, h.first = value, h.best, first
	} else if value > h.second {
		h.second = value
	}
}

// hopeless reports whether no route that ends with a label is worth more than the lowest floor.
func (g *grower) hopeless(rider int32, l *label, earned float64) bool {
	layer, ruler := len(g.stop.layers), &g.rulers[rider]
	band := ruler.band(l.Metres)
	needed := g.lowestFloor - 1e-9 - earned + g.leastRates[layer]*(l.Metres-ruler.start(band))
	for k, hope := range g.hopes[layer][rider][band][:len(g.spells)] {
		if float64(hope) >= needed && l.Opens < g.spells[k].to && l.Closes >= g.spells[k].from {
			return false
		}
	}
	return true
}

// rateFor returns that of the cheapest vehicle that takes a load, or +Inf.
func (p *Pricer) rateFor(load int) float64 {
	for k := range p.vehicles {
		if p.vehicles[k].Seats >= load {
			return p.vehicles[k].Rate
		}
	}
	return math.Inf(1)
}
