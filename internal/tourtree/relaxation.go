package tourtree

import (
	"math"

	"github.com/carona/carona/internal/heldkarp"
)

// Relaxation is the Held-Karp bound on a whole tour, with the car as full as it can be on every arc.
type Relaxation struct {
	// Bound is a lower bound on the cost of every solution.
	Bound float64

	problem     Problem
	ascent      *heldkarp.Ascent
	multipliers []heldkarp.Multiplier
	// entry and exit are the least reduced weights of an arc from city 0 and of an arc to its copy.
	entry, exit int64
}

// Relax bounds a problem, less well if done is closed. ceiling is the cost of some solution.
// The problem need not satisfy [Fits].
func Relax(p Problem, ceiling float64, done <-chan struct{}) *Relaxation {
	cities, weights := p.Cities(), newWeights(p, ceiling)
	r := &Relaxation{
		problem:     p,
		ascent:      heldkarp.NewAscent(weights, done),
		multipliers: make([]heldkarp.Multiplier, cities+1),
		entry:       math.MaxInt64,
		exit:        math.MaxInt64,
	}
	if cities == 1 {
		return r
	}
	fullest := func(from, to int) int64 { return weights.Weight(p.Share(p.MostAboard(from, to), from, to)) }
	var all heldkarp.Segment
	for city := 1; city < cities; city++ {
		all.Cities = append(all.Cities, int16(city))
		all.Entry = append(all.Entry, fullest(0, city))
		all.Exit = append(all.Exit, fullest(city, cities))
	}
	r.ascent.Run(&all, r.multipliers, ceiling, heldkarp.RootSchedule(cities))
	// This also leaves the best multipliers' tree in place for ArcBounds.
	_, bound := r.ascent.Evaluate(&all, r.multipliers)
	r.Bound = weights.Cost(bound)
	for k, city := range all.Cities {
		r.entry = min(r.entry, all.Entry[k]+r.multipliers[city].In)
		r.exit = min(r.exit, all.Exit[k]+r.multipliers[city].Out)
	}
	return r
}

// ArcBounds returns a function that bounds the solutions that drive an arc with so many passengers aboard.
// That bound is Bound + the arc's reduced weight - that of the arc which it displaces from the relaxed solution.
// The problem must have two cities or more.
func (r *Relaxation) ArcBounds() func(aboard, from, to int) float64 {
	bottleneck := r.ascent.Bottlenecks()
	return func(aboard, from, to int) float64 {
		displaced := bottleneck(from, to)
		if from == 0 {
			displaced = r.entry
		} else if to == r.problem.Cities() {
			displaced = r.exit
		}
		reduced := r.ascent.Weight(r.problem.Share(aboard, from, to)) + r.multipliers[from].Out + r.multipliers[to].In
		return r.Bound + r.ascent.Cost(reduced-displaced)
	}
}
