package backward

import (
	"cmp"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
)

// ngSets has, by rider, the others whom a route does not forget there.
//
// They define the ng-routes of Baldacci, Mingozzi and Roberti, "New Route Relaxation and Pricing Strategies for the
// Vehicle Routing Problem". Such a route may come back to a rider, but only after passing someone whose set lacks them.
// Every real route is an ng-route, so the relaxation only ever raises a bound.
type ngSets [][]int32

// ngMemory has a bit for each member of its first rider's ng-set whom a label remembers.
type ngMemory uint16

// largestNGSet is the size of an ngMemory.
const largestNGSet = 16

// newNGSets gives each rider those with whom they make the shortest loops. Limits on rides rule out
// most loops anyway, so the sets start larger only in a graph that is reversible.
func newNGSets(legs [][]roads.Leg, reversible bool) (sets ngSets) {
	size := 6
	if reversible {
		size = 7
	}
	for i := range int32(len(legs)) {
		loop := func(j int32) float64 {
			there, back := legs[i][j].Metres, legs[j][i].Metres
			return min(there+back, 4*min(there, back)) // a loop may come back by way of others
		}
		var near []int32
		for j := range int32(len(legs)) {
			if j != i && loop(j) < pruning.NoLimit {
				near = append(near, j)
			}
		}
		slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(loop(a), loop(b)) })
		sets = append(sets, slices.Clone(near[:min(len(near), size)]))
	}
	return sets
}

// bit returns that by which a label at one rider remembers another, or 0.
func (s ngSets) bit(at, remembered int32) ngMemory {
	if slot := slices.Index(s[at], remembered); slot >= 0 {
		return 1 << slot
	}
	return 0
}

// eachCycle calls visit with each rider whom a route comes back to, and those whom it passes in between.
func eachCycle(route []int32, visit func(rider int32, between []int32)) {
	for start, rider := range route {
		if length := slices.Index(route[start+1:], rider); length > 0 {
			visit(rider, route[start+1:][:length])
		}
	}
}

// allows reports whether a column is an ng-route.
func (s ngSets) allows(c *setpack.Column) bool {
	allowed := true
	eachCycle(c.Items, func(rider int32, between []int32) {
		forgets := func(other int32) bool { return s.bit(other, rider) == 0 }
		allowed = allowed && slices.ContainsFunc(between, forgets)
	})
	return allowed
}

// Tighten makes the ng-sets dynamic, as Roberti and Mingozzi do. It rules out the cycles that the LP uses, by having
// those on each cycle remember the rider at its ends, if all their sets have room.
func (p *Pricer) Tighten(support []*setpack.Column) (allows func(*setpack.Column) bool) {
	sets := p.backward.ngSets
	for _, c := range support {
		eachCycle(c.Items, func(rider int32, between []int32) {
			forgets := func(other int32) bool { return sets.bit(other, rider) == 0 }
			hasNoRoom := func(other int32) bool { return forgets(other) && len(sets[other]) == largestNGSet }
			if slices.ContainsFunc(between, hasNoRoom) {
				return
			}
			for _, other := range between {
				if forgets(other) {
					sets[other] = append(sets[other], rider)
					allows = sets.allows
				}
			}
		})
	}
	return allows
}
