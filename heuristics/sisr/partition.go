package sisr

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// linkedNeighbours is how many of a rider's nearest link their route to others.
const linkedNeighbours = 12

// grouping is the riders by route. The first groups are the routes of a plan. A rider who is left out
// goes with a route nearby, or else makes a group alone.
type grouping struct {
	members [][]int32
	groupOf []int
	taken   []bool
}

// partition grows each part from a random route, by adding the routes that have the most links to it.
// The parts are an even number, to keep two threads busy.
func (s *search) partition(plan pruning.Plan) (parts []part) {
	g := s.group(plan)
	count := 2 * max((len(s.Riders)+partRiders)/(2*partRiders), 1)
	for left := len(s.Riders); left > 0; count-- {
		p := s.growPart(g, plan, (left+count-1)/count, count == 1)
		parts = append(parts, p)
		left -= len(p.riders)
	}
	return parts
}

// growPart takes groups with about so many riders. The last part takes exactly that many, who are all that are left.
func (s *search) growPart(g *grouping, plan pruning.Plan, size int, last bool) (p part) {
	links := make([]float64, len(g.members))
	for len(p.riders) < size {
		next := s.draw(links, g.taken)
		members := g.members[next]
		if !last && len(p.riders) > 0 && len(p.riders)+len(members)/2 > size {
			break
		}
		g.taken[next] = true
		p.riders = append(p.riders, members...)
		if next < len(plan) {
			p.plan = append(p.plan, plan[next])
		}
		for _, i := range members {
			for _, j := range s.linked(i) {
				links[g.groupOf[j]]++
			}
		}
	}
	return p
}

func (s *search) linked(rider int32) []int32 {
	return s.neighbours[rider][:min(len(s.neighbours[rider]), linkedNeighbours)]
}

func (s *search) group(plan pruning.Plan) *grouping {
	g := &grouping{}
	routeOf := slices.Repeat([]int{-1}, len(s.Riders))
	for r, route := range plan {
		g.members = append(g.members, slices.Clone(route.Riders))
		for _, i := range route.Riders {
			routeOf[i] = r
		}
	}
	g.groupOf = slices.Clone(routeOf)
	for i := range s.Hub() {
		if routeOf[i] >= 0 {
			continue
		}
		near := s.linked(i)
		group := routeOf[near[s.random.IntN(len(near))]]
		if group < 0 {
			group = len(g.members)
			g.members = append(g.members, nil)
		}
		g.groupOf[i] = group
		g.members[group] = append(g.members[group], i)
	}
	g.taken = make([]bool, len(g.members))
	return g
}

// draw picks a group that is not taken, with odds that rise as the square of its links.
func (s *search) draw(links []float64, taken []bool) (chosen int) {
	odds := func(group int) float64 { return links[group]*links[group] + 1e-6 }
	total := 0.0
	for group := range links {
		if !taken[group] {
			total += odds(group)
		}
	}
	rest := total * s.random.Float64()
	for group := range links {
		if !taken[group] && rest >= 0 {
			chosen = group
			rest -= odds(group)
		}
	}
	return chosen
}
