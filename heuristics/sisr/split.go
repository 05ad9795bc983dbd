package sisr

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// tiedNeighbours is how many of a rider's nearest tie their route to others.
const tiedNeighbours = 12

// split grows each part from a random route, by adding the routes that are most tied to it. The parts are an
// even number, to keep two threads busy.
func (s *search) split(plan pruning.Plan) []part {
	members, routeOf := s.attach(plan)
	count := 2 * max((len(s.Riders)+partRiders)/(2*partRiders), 1)
	var parts []part
	taken, left := make([]bool, len(members)), len(s.Riders)
	for ; left > 0; count-- {
		var p part
		pull := make([]float64, len(members))
		for size := (left + count - 1) / count; left > 0 && (len(p.riders) < size || count == 1); {
			r := s.draw(pull, taken)
			if count > 1 && len(p.riders) > 0 && len(p.riders)+len(members[r])/2 > size {
				break
			}
			if taken[r], left, p.riders = true, left-len(members[r]), append(p.riders, members[r]...); r < len(plan) {
				p.plan = append(p.plan, plan[r])
			}
			for _, i := range members[r] {
				for _, j := range s.neighbours[i][:min(len(s.neighbours[i]), tiedNeighbours)] {
					pull[routeOf[j]]++
				}
			}
		}
		parts = append(parts, p)
	}
	return parts
}

// attach groups the riders by route. One who is left out goes with a route nearby, or else makes a group alone.
func (s *search) attach(plan pruning.Plan) (members [][]int32, routeOf []int) {
	routeOf = slices.Repeat([]int{-1}, len(s.Riders))
	for r, route := range plan {
		members = append(members, slices.Clone(route.Riders))
		for _, i := range route.Riders {
			routeOf[i] = r
		}
	}
	served := slices.Clone(routeOf)
	for i, near := range s.neighbours {
		if served[i] >= 0 {
			continue
		}
		if routeOf[i] = served[near[s.random.IntN(min(len(near), tiedNeighbours))]]; routeOf[i] < 0 {
			routeOf[i], members = len(members), append(members, nil)
		}
		members[routeOf[i]] = append(members[routeOf[i]], int32(i))
	}
	return members, routeOf
}

// draw picks a group that is not taken, with odds that rise steeply with its pull.
func (s *search) draw(pull []float64, taken []bool) (chosen int) {
	total := 0.0
	for r, p := range pull {
		if !taken[r] {
			total += p*p + 1e-6
		}
	}
	total *= s.random.Float64()
	for r, p := range pull {
		if !taken[r] {
			if chosen, total = r, total-p*p-1e-6; total < 0 {
				break
			}
		}
	}
	return chosen
}
