package branchcut

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/lp"
)

const (
	// strongCandidates is how many edges strong branching tries at a node, each for up to strongIterations.
	strongCandidates = 8
	strongIterations = 40
)

// pseudoCost is the mean score that strong branching has seen for an edge.
type pseudoCost struct {
	total  float64
	trials int
}

type child struct {
	*fixing
	bound float64
}

// branch returns the children of a node, with its edge of best score at 0 and at 1.
// If the solution is whole, only rounding keeps the bound under the cutoff, and the node is left unresolved.
func (s *search) branch(ctx context.Context, node *fixing, result lp.Result, bound float64) ([]child, error) {
	candidates := s.branchingCandidates(result.Values)
	if len(candidates) == 0 {
		s.unresolved = min(s.unresolved, bound)
		return nil, nil
	}
	var best []child
	bestScore := math.Inf(-1)
	for _, e := range candidates {
		children := make([]child, 2)
		for value := range children {
			f := &fixing{e, float64(value), node}
			childBound, err := s.probe(ctx, f, result.Basis)
			if err != nil {
				return nil, err
			}
			children[value] = child{f, max(bound, childBound)}
		}
		score := s.score(e, bound, children)
		if score > bestScore {
			best, bestScore = children, score
		}
		if max(children[0].bound, children[1].bound) >= s.cutoff() {
			return children, nil // One child is already closed, so the tree does not grow.
		}
	}
	return best, nil
}

// branchingCandidates returns the fractional edges that promise most. An edge that has not been tried
// is rated by its cost and by how near it is to one half, and goes first.
func (s *search) branchingCandidates(values []float64) []edge {
	var tried, untried []edge
	promise := map[edge]float64{}
	for x, value := range values {
		if !isFractional(value) {
			continue
		}
		e := s.columns.edges[x]
		promise[e] = min(value, 1-value)
		if history := s.pseudoCosts[e]; history != nil {
			promise[e] *= history.total / float64(history.trials)
			tried = append(tried, e)
		} else {
			promise[e] *= promise[e] * s.cost(e)
			untried = append(untried, e)
		}
	}
	byPromise := func(a, b edge) int { return cmp.Compare(promise[b], promise[a]) }
	slices.SortStableFunc(tried, byPromise)
	slices.SortStableFunc(untried, byPromise)
	candidates := slices.Concat(untried[:min(len(untried), max(strongCandidates/2, strongCandidates-len(tried)))], tried)
	return candidates[:min(len(candidates), strongCandidates)]
}

// probe bounds a child by a few iterations of the dual simplex method from its parent's basis.
func (s *search) probe(ctx context.Context, f *fixing, basis *lp.Basis) (float64, error) {
	x := s.column[f.edge]
	s.model.SetBounds(x, f.value, f.value)
	defer s.model.SetBounds(x, 0, 1)
	s.basis = basis
	result, err := s.solve(ctx, strongIterations)
	switch {
	case err != nil:
		return 0, err
	case result.Status == lp.Infeasible:
		return lp.Inf, nil
	case result.Duals == nil:
		return math.Inf(-1), nil
	}
	return s.lagrangianBound(result.Duals, s.columns).bound, nil
}

// score is the geometric mean of the two children's gains. It is also added to the edge's pseudo-cost.
func (s *search) score(e edge, bound float64, children []child) float64 {
	gap := s.cutoff() - bound
	product := 1.0
	for _, c := range children {
		product *= max(min(c.bound-bound, gap), 1e-3*gap)
	}
	history := s.pseudoCosts[e]
	if history == nil {
		history = &pseudoCost{}
		s.pseudoCosts[e] = history
	}
	history.total += math.Sqrt(product)
	history.trials++
	return math.Sqrt(product)
}
