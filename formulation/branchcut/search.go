package branchcut

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/minheap"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

type search struct {
	*relaxation
	step      tolerance.Step
	opts      formulation.Options
	random    *rand.Rand
	incumbent pruning.Plan
	// bound holds for all tours. unresolved is the least bound of a node that rounding has left undecided.
	bound, rootBound, unresolved float64
	nodes                        int64
	// candidates holds the edges that a better tour may use. The linear program has some of them.
	candidates  *graph
	pseudoCosts map[edge]*pseudoCost

	separationTime time.Duration
}

// fixing is a node of the tree: the value of one edge, and the fixings of its ancestors. nil is the root.
type fixing struct {
	edge   edge
	value  float64
	parent *fixing
}

// cutoff is the bound from which a node is discarded.
func (s *search) cutoff() float64 {
	return min(s.step.Cutoff(s.incumbent.Cost), s.incumbent.Cost*(1-s.opts.Gap))
}

func (s *search) raiseBound(bound float64) {
	s.bound = max(s.bound, min(bound, s.unresolved, s.cutoff()))
	if s.opts.Progress != nil {
		s.opts.Progress(s.incumbent.Cost, s.bound)
	}
}

// run searches the tree, always at the node with the lowest bound.
func (s *search) run(ctx context.Context) error {
	s.random = rand.New(rand.NewPCG(s.opts.Seed, 0))
	s.pseudoCosts = map[edge]*pseudoCost{}
	if err := s.solveRoot(ctx); err != nil || s.bound >= s.cutoff() {
		return err
	}
	var open minheap.Heap[float64, *fixing]
	open.Push(s.bound, nil)
	for open.Len() > 0 {
		inherited, node := open.Pop()
		s.raiseBound(inherited)
		if inherited >= s.cutoff() || memory.Low() {
			return nil
		}
		s.nodes++
		s.applyFixings(node)
		result, bound, err := s.cutNode(ctx, s.columns, nodePatience)
		if err != nil {
			return err
		}
		if bound.bound >= s.cutoff() {
			continue
		}
		children, err := s.branch(ctx, node, result, max(bound.bound, inherited))
		if err != nil {
			return err
		}
		for _, child := range children {
			open.Push(child.bound, child.fixing)
		}
		if cuts := s.usefulCuts(result.Basis); 3*len(cuts) < 2*len(s.active) {
			s.rebuild(s.columns.edges, cuts, result.Basis)
		}
	}
	s.raiseBound(lp.Inf)
	return nil
}

// solveRoot alternates cutting and pricing. It leaves in the program just the edges that a better tour may use.
func (s *search) solveRoot(ctx context.Context) error {
	s.candidates = s.completeGraph()
	for {
		result, bound, err := s.cutNode(ctx, s.candidates, rootPatience)
		if err != nil {
			return err
		}
		if result.Status == lp.Infeasible {
			return fmt.Errorf("%w: a relaxation that holds a tour is called infeasible", lp.ErrFailed)
		}
		s.raiseBound(bound.bound)
		if entering := s.priceEdges(bound); len(entering) > 0 && s.bound < s.cutoff() {
			s.rebuild(slices.Concat(s.columns.edges, entering), s.usefulCuts(result.Basis), result.Basis)
			continue
		}
		s.rootBound = min(bound.bound, s.incumbent.Cost)
		if s.bound < s.cutoff() {
			s.rebuild(bound.edgesWithin(s.candidates, s.cutoff()), s.usefulCuts(result.Basis), result.Basis)
		}
		return nil
	}
}

// priceEdges returns the missing edges with the most negative reduced costs, up to two for each city.
func (s *search) priceEdges(l lagrangian) (entering []edge) {
	var indexes []int
	for index, reducedCost := range l.reducedCosts {
		if reducedCost*s.scale > -integrality {
			continue
		}
		if _, exists := s.column[s.candidates.edges[index]]; !exists {
			indexes = append(indexes, index)
		}
	}
	slices.SortStableFunc(indexes, func(a, b int) int { return cmp.Compare(l.reducedCosts[a], l.reducedCosts[b]) })
	for _, index := range indexes[:min(len(indexes), 2*s.cities)] {
		entering = append(entering, s.candidates.edges[index])
	}
	return entering
}

func (s *search) applyFixings(node *fixing) {
	for x := range s.columns.edges {
		s.model.SetBounds(lp.Var(x), 0, 1)
	}
	for ; node != nil; node = node.parent {
		s.model.SetBounds(s.column[node.edge], node.value, node.value)
	}
}

const (
	// A node stops cutting after so many rounds in a row that each close under minProgress of its gap.
	rootPatience = 12
	nodePatience = 2
	minProgress  = 0.02
	// maxCutsPerRound keeps the linear program small.
	maxCutsPerRound = 60
)

// cutNode solves the linear program and adds cuts until they stop helping, and returns its bound over a graph.
// It goes on for as long as the solution is whole but no tour. An infeasible node has an infinite bound.
func (s *search) cutNode(ctx context.Context, g *graph, patience int) (lp.Result, lagrangian, error) {
	stalls := 0
	for last := math.Inf(-1); ; {
		result, err := s.solve(ctx, 0)
		if err != nil || result.Status == lp.Infeasible {
			return result, lagrangian{bound: lp.Inf}, err
		}
		point := s.support(result.Values)
		isWhole := !slices.ContainsFunc(point.values, isFractional)
		if isWhole {
			s.updateIncumbent(point)
		}
		objective := result.Objective / s.scale
		stalls++
		if objective-last > minProgress*(s.cutoff()-objective) {
			stalls = 0
		}
		last = objective
		var cuts []*cut
		if objective < s.cutoff() && (isWhole || stalls < patience) {
			began := time.Now()
			cuts = s.separate(ctx, point)
			s.separationTime += time.Since(began)
		}
		if len(cuts) == 0 || ctx.Err() != nil {
			return result, s.lagrangianBound(result.Duals, g), nil //nolint:nilerr // The bound holds when time is up.
		}
		s.activate(cuts)
	}
}

func isFractional(value float64) bool { return value > integrality && value < 1-integrality }

// separate tries the pool first, then subtours, and then combs, which need the subtour inequalities to hold.
func (s *search) separate(ctx context.Context, point *support) []*cut {
	if cuts := s.pool.violated(point, maxCutsPerRound); len(cuts) > 0 {
		return cuts
	}
	g := point.undirected()
	separateSubtours(ctx, g, s.cities, &s.pool)
	if cuts := s.pool.violated(point, maxCutsPerRound); len(cuts) > 0 {
		return cuts
	}
	const contractions = 3
	for range contractions {
		separateCombs(ctx, g, s.cities, &s.pool, s.random)
	}
	return s.pool.violated(point, maxCutsPerRound)
}

// updateIncumbent takes a whole solution of the linear program, if it is one tour and a better one.
func (s *search) updateIncumbent(point *support) {
	neighbours := make([][]int, s.cities)
	cost := 0.0
	for _, e := range point.edges {
		cost += s.cost(e)
		neighbours[e.from] = append(neighbours[e.from], e.to)
		if s.symmetric {
			neighbours[e.to] = append(neighbours[e.to], e.from)
		}
	}
	path := []int{0}
	for previous, city := 0, neighbours[0][0]; city != 0; {
		path = append(path, city)
		next := neighbours[city][0]
		if s.symmetric && next == previous {
			next = neighbours[city][1]
		}
		previous, city = city, next
	}
	if len(path) == s.cities && cost < s.incumbent.Cost {
		s.incumbent = pruning.Plan{Path: append(path, s.cities), Cost: cost}
		s.raiseBound(s.bound)
	}
}
