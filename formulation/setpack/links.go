package setpack

import "math/rand/v2"

// links tells how the routes of a solution relate to an LP solution.
type links struct {
	routes []*Column
	// excess is how much dearer each route is than the LP's routes of its group.
	excess []float64
	// ties weighs, for each route, the LP columns that draw on both it and another.
	ties []map[int]float64
}

func newLinks(p *Problem, routes []*Column, support []weighted) *links {
	l := &links{routes: routes, excess: make([]float64, len(routes)), ties: make([]map[int]float64, len(routes))}
	routeOf, routesOf := map[int32]int{}, make([][]int, len(p.Fleet))
	for r, c := range routes {
		l.excess[r], l.ties[r], routesOf[c.Group] = c.Cost, map[int]float64{}, append(routesOf[c.Group], r)
		for _, i := range c.Items {
			routeOf[i] = r
		}
	}
	for _, c := range support {
		var touched []int
		for _, r := range routesOf[c.Group] {
			l.excess[r] -= c.weight * c.Cost / float64(len(routesOf[c.Group]))
		}
		if p.Fleet[c.Group] == 1 {
			touched = append(touched, routesOf[c.Group]...)
		}
		for _, i := range c.Items {
			if r, ok := routeOf[i]; ok {
				touched = append(touched, r)
			}
		}
		for _, a := range touched {
			for _, b := range touched {
				l.ties[a][b] += c.weight
			}
		}
	}
	return l
}

// outside grows a random cluster of routes from one that looks too dear, and returns all the others.
func (l *links) outside(random *rand.Rand, size int) []*Column {
	inside, pull := make([]bool, len(l.routes)), make([]float64, len(l.routes))
	for range min(size, len(l.routes)) {
		// The least of exponential draws picks each route in proportion to its weight.
		next, least := -1, 0.0
		for r := range l.routes {
			weight := pull[r]*pull[r] + 1e-12*(max(l.excess[r], 0)+1)
			if draw := random.ExpFloat64() / weight; !inside[r] && (next < 0 || draw < least) {
				next, least = r, draw
			}
		}
		inside[next] = true
		for r, tie := range l.ties[next] {
			pull[r] += tie
		}
	}
	var kept []*Column
	for r, c := range l.routes {
		if !inside[r] {
			kept = append(kept, c)
		}
	}
	return kept
}
