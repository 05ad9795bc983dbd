package testkit

import (
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
)

// The generators in this file take a tiny instance and spread its numbers from 1e-6 to the limits in docs/limits.md.

const smallestNumber = 1e-6

// spread is a way to change the sizes of numbers.
type spread int

const (
	allScaled    spread = iota // by one factor, as by a change of unit
	someScaled                 // one in five by that factor, like the cost of an arc that is as good as forbidden
	eachScaled                 // by a factor of its own
	allOffset                  // by adding one number, so that the differences are tiny beside the values
	spreadsCount               // is not a spread
)

// rescaler changes numbers of one kind.
type rescaler struct {
	random  *rand.Rand
	spread  spread
	factor  float64
	typical float64 // the size of the numbers before
	largest float64 // the limit on them
}

func drawRescaler(t *rapid.T, typical, largest float64) *rescaler {
	r := &rescaler{random: evenSource(t), typical: typical, largest: largest}
	r.spread = spread(r.random.IntN(int(spreadsCount)))
	r.factor = r.anyFactor()
	return r
}

// anyFactor returns a power of ten that takes a typical number to somewhere in the whole range.
func (r *rescaler) anyFactor() float64 {
	least := int(math.Round(math.Log10(smallestNumber / r.typical)))
	most := int(math.Round(math.Log10(r.largest / r.typical)))
	return math.Pow10(least + r.random.IntN(most-least+1))
}

// apply leaves an infinite number as it is.
func (r *rescaler) apply(x float64) float64 {
	if math.IsInf(x, 0) {
		return x
	}
	switch {
	case r.spread == allScaled || r.spread == someScaled && r.random.IntN(5) == 0:
		x *= r.factor
	case r.spread == eachScaled:
		x *= r.anyFactor()
	case r.spread == allOffset:
		x += r.typical * r.factor / 2
	}
	return max(-r.largest, min(x, r.largest))
}

// WideTours makes tours that [ExhaustiveTour] can solve, with costs and budgets of up to 1e12.
func WideTours() *rapid.Generator[*tour.Instance] {
	return rapid.Custom(func(t *rapid.T) *tour.Instance {
		in := Tours(3, 5, 5).Draw(t, "tour")
		money := drawRescaler(t, 100, 1e12)
		for i, row := range in.Costs {
			for j := range i {
				symmetric := row[j] == in.Costs[j][i]
				row[j] = money.apply(row[j])
				in.Costs[j][i] = money.apply(in.Costs[j][i])
				if symmetric {
					in.Costs[j][i] = row[j]
				}
			}
		}
		// Rounding would decide whether a fare that passes its budget by exactly the tolerance is allowed.
		const offTheEdge = 1e-9
		for p := range in.Passengers {
			in.Passengers[p].Budget = min(money.apply(in.Passengers[p].Budget)+offTheEdge, money.largest)
		}
		return in
	})
}

// WideSocials makes paths that [ExhaustiveSocial] can solve, with lengths and dislikes of up to 1e12.
func WideSocials() *rapid.Generator[*social.Instance] {
	return rapid.Custom(func(t *rapid.T) *social.Instance {
		in := Socials(3, 8).Draw(t, "path")
		lengths := drawRescaler(t, 10, 1e12)
		for a := range in.Arcs {
			in.Arcs[a].Length = lengths.apply(in.Arcs[a].Length)
		}
		dislikes := drawRescaler(t, 10, 1e12)
		for c := range in.Candidates {
			in.Candidates[c].Dislike = dislikes.apply(in.Candidates[c].Dislike)
		}
		return in
	})
}

// WideCarpools makes carpools that [Exhaustive] can solve, with a prize of up to 1e9 m, and routes that come near
// 2³¹ units. A road's length is kept to the millimetre, so the smallest become 0.
func WideCarpools() *rapid.Generator[*ridematch.Instance] {
	return rapid.Custom(func(t *rapid.T) *ridematch.Instance {
		in := Tiny().Draw(t, "carpool")
		directBefore := in.Roads.MetresTo(in.Destination)
		unit := rapid.SampledFrom([]float64{0.001, 1}).Draw(t, "unit")
		toUnit := func(metres float64) float64 { return math.Round(metres/unit) * unit }
		lengths := drawRescaler(t, 10, 4e7*unit)
		in.Roads = withArcs(in.Roads, func(a *roads.Arc) { a.Metres = toUnit(lengths.apply(a.Metres)) })
		direct := in.Roads.MetresTo(in.Destination)
		for k, d := range in.Drivers {
			spare := lengths.apply(d.MaxLength - directBefore[d.Origin])
			in.Drivers[k].MaxLength = direct[d.Origin] + 4*toUnit(spare)
		}
		prizes := drawRescaler(t, 1000, 1e9)
		in.Prize = toUnit(prizes.apply(in.Prize))
		return in
	})
}

// WideShuttles makes shuttle problems that [ExhaustiveCommute] can solve, with legs of up to 1e9 m, times of up to
// 1e10 s and rates of up to 1e9 a kilometre.
func WideShuttles() *rapid.Generator[*commute.Instance] {
	return rapid.Custom(func(t *rapid.T) *commute.Instance {
		in := TinyCommute(5).Draw(t, "shuttles")
		if rapid.Bool().Draw(t, "other lengths and times") {
			rescaleJourneys(t, in)
		}
		// Rounding would decide whether a margin that is met exactly is kept, so the rates are not round.
		rates := drawRescaler(t, 1, 1e9)
		in.FarePerKM = rates.apply(in.FarePerKM)
		for k, v := range in.Vehicles {
			in.Vehicles[k].CostPerKM = rates.apply(v.CostPerKM) * (1 - rates.random.Float64()/100)
		}
		return in
	})
}

func rescaleJourneys(t *rapid.T, in *commute.Instance) {
	longest := 1e9
	if in.Roads != nil {
		longest = 4e7
	}
	metres := drawRescaler(t, 1000, longest)
	seconds := &rescaler{random: metres.random, spread: metres.spread, factor: metres.factor, typical: 100, largest: 1e10}
	if in.Roads != nil {
		in.Roads = withArcs(in.Roads, func(a *roads.Arc) {
			a.Metres = metres.apply(a.Metres)
			a.Seconds = min(seconds.apply(a.Seconds), longest)
		})
	}
	applyToMatrix(metres, in.Distance)
	applyToMatrix(seconds, in.Time)
	// Rounding would decide whether a ride that passes its limit by exactly the tolerance is allowed.
	for _, factor := range []*float64{in.TimeTolerance, in.DistanceTolerance} {
		if factor != nil {
			*factor += 0.0101
		}
	}
	if metres.spread != allScaled {
		return
	}
	// The limits follow a change of unit, and are eased a little so that none is met exactly.
	ease := func(limit *float64) {
		if limit != nil {
			*limit *= metres.factor * (1 + metres.random.Float64()/100)
		}
	}
	in.StopSeconds *= metres.factor
	ease(in.ExtraSeconds)
	if in.ExtraMetres != nil {
		*in.ExtraMetres = metres.apply(*in.ExtraMetres)
	}
	for _, p := range in.Passengers {
		ease(p.MaxSeconds)
		for _, window := range []*commute.Window{p.Pickup, p.Arrival} {
			if window != nil {
				window.From *= metres.factor
				ease(&window.To)
			}
		}
	}
}

func applyToMatrix(r *rescaler, matrix [][]float64) {
	for _, row := range matrix {
		for j := range row {
			row[j] = r.apply(row[j])
		}
	}
}

// withArcs returns a copy of a graph in which each arc is changed.
func withArcs(g *roads.Graph, change func(*roads.Arc)) *roads.Graph {
	arcs := make([]roads.Arc, g.NumArcs())
	for a := range arcs {
		arcs[a] = g.Arc(a)
		change(&arcs[a])
	}
	return Must(roads.New("", make([]roads.Node, g.NumNodes()), arcs))
}
