package branchcut

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// cut is an inequality Σ x(E(S)) ≤ limit over some sets S of cities, where E(S) holds the edges within S.
type cut struct {
	sets  [][]int
	limit float64
	// isActive reports whether the linear program has its row.
	isActive bool
	// slackRounds counts the latest solves in a row at which its dual was zero.
	slackRounds int
}

// newCut rewrites Σ x(δ(S)) ≥ crossings, where δ(S) holds the edges that leave S. The degree equations give
// x(δ(S)) = 2|S| - 2x(E(S)), and δ(S) is also the boundary of the complement, so the smaller of the two is used.
func newCut(cities int, sets [][]int, crossings int) *cut {
	c := &cut{limit: -float64(crossings / 2)}
	for _, set := range sets {
		set = slices.Sorted(slices.Values(set))
		if 2*len(set) > cities || 2*len(set) == cities && set[0] != 0 {
			set = complement(cities, set)
		}
		c.sets = append(c.sets, set)
		c.limit += float64(len(set))
	}
	slices.SortFunc(c.sets, slices.Compare)
	return c
}

func complement(cities int, sorted []int) (others []int) {
	for city := range cities {
		if len(sorted) > 0 && sorted[0] == city {
			sorted = sorted[1:]
		} else {
			others = append(others, city)
		}
	}
	return others
}

// graph lists, for each city, the edges that have it as their first end.
type graph struct {
	edges    []edge
	incident [][]int
	// inSet is scratch space, and is all false between calls.
	inSet []bool
}

func newGraph(cities int, edges []edge) *graph {
	g := &graph{edges: edges, incident: make([][]int, cities), inSet: make([]bool, cities)}
	for index, e := range edges {
		g.incident[e.from] = append(g.incident[e.from], index)
	}
	return g
}

// eachTerm calls visit with the index of each edge, once for each of the cut's sets that holds it.
func (g *graph) eachTerm(c *cut, visit func(edge int)) {
	for _, set := range c.sets {
		for _, city := range set {
			g.inSet[city] = true
		}
		for _, city := range set {
			for _, index := range g.incident[city] {
				if g.inSet[g.edges[index].to] {
					visit(index)
				}
			}
		}
		for _, city := range set {
			g.inSet[city] = false
		}
	}
}

// cutPool holds every cut that has been found. All are valid at every node.
type cutPool struct {
	cuts  []*cut
	known map[string]bool
}

// add keeps a cut unless it is already there.
func (p *cutPool) add(c *cut) {
	if p.known == nil {
		p.known = map[string]bool{}
	}
	if key := fmt.Sprint(c.sets); !p.known[key] {
		p.known[key] = true
		p.cuts = append(p.cuts, c)
	}
}

// violated returns up to so many inactive cuts that a point violates, those that cut deepest first.
func (p *cutPool) violated(s *support, most int) []*cut {
	var found []*cut
	depth := map[*cut]float64{}
	for _, c := range p.cuts {
		if c.isActive {
			continue
		}
		violation, terms := -c.limit, 0
		s.eachTerm(c, func(edge int) {
			violation += s.values[edge]
			terms++
		})
		if violation > minViolation {
			found = append(found, c)
			depth[c] = violation / math.Sqrt(float64(terms))
		}
	}
	slices.SortStableFunc(found, func(a, b *cut) int { return cmp.Compare(depth[b], depth[a]) })
	return found[:min(len(found), most)]
}
