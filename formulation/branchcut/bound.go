package branchcut

import (
	"math"

	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// lagrangian is a lower bound, with the reduced cost of each edge of the graph that it was computed on.
type lagrangian struct {
	bound        float64
	reducedCosts []float64
}

// lagrangianBound holds for the tours that keep to a graph and to the variables' bounds. It is valid for any duals
// y that are not positive on the cuts: Σ yᵢ·bᵢ + Σₑ min over the allowed xₑ of xₑ·(the reduced cost of e).
func (r *relaxation) lagrangianBound(duals []float64, g *graph) lagrangian {
	count, degree := r.degreeRows()
	reduced := make([]float64, len(g.edges))
	var sum tolerance.Sum
	// magnitude is at least the sum of the duals' absolute values in any one reduced cost.
	largestDual := 0.0
	for _, dual := range duals[:count] {
		sum.Add(degree * dual / r.scale)
		largestDual = max(largestDual, math.Abs(dual/r.scale))
	}
	magnitude, terms := 2*largestDual, 3
	for index, e := range g.edges {
		first, second := r.rowsOf(e)
		reduced[index] = r.cost(e) - duals[first]/r.scale - duals[second]/r.scale
	}
	for k, c := range r.active {
		if dual := duals[count+k] / r.scale; dual < 0 {
			sum.Add(dual * c.limit)
			g.eachTerm(c, func(edge int) { reduced[edge] -= dual })
			magnitude -= dual * float64(len(c.sets))
			terms += len(c.sets)
		}
	}
	for index, e := range g.edges {
		reduced[index] -= tolerance.Rounding(terms, magnitude+r.cost(e))
		bounds := lp.Variable{Upper: 1}
		if x, exists := r.column[e]; exists {
			bounds = r.model.Variable(x)
		}
		sum.Add(min(bounds.Lower*reduced[index], bounds.Upper*reduced[index]))
	}
	return lagrangian{sum.Lower(), reduced}
}

// completeGraph returns every edge.
func (r *relaxation) completeGraph() *graph {
	var edges []edge
	for from := range r.cities {
		for to := range r.cities {
			if from < to || from > to && !r.symmetric {
				edges = append(edges, edge{from, to})
			}
		}
	}
	return newGraph(r.cities, edges)
}

// edgesWithin is reduced-cost fixing. A tour that uses an edge of reduced cost c > 0 costs at least bound + c,
// so it returns only the edges for which that is under cutoff.
func (l lagrangian) edgesWithin(g *graph, cutoff float64) (edges []edge) {
	for index, e := range g.edges {
		if l.bound+l.reducedCosts[index] < cutoff {
			edges = append(edges, e)
		}
	}
	return edges
}
