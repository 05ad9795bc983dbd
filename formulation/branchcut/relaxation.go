package branchcut

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/lp"
)

// edge is an arc where costs are asymmetric. Otherwise from is less than to.
type edge struct{ from, to int }

// relaxation is the linear program. Its rows are the degree equations, and then the active cuts.
type relaxation struct {
	cities    int
	symmetric bool
	// cost is capped at that of a known tour. That lowers no tour that is better, and keeps the solver in range.
	cost func(e edge) float64
	// scale is a power of two. It turns the costs into the solver's, of which a tour has about 1,000 for each city.
	scale float64

	session *lp.Session
	model   *lp.Model
	// basis is where the next solve starts, if that is not where the last one ended.
	basis *lp.Basis
	// columns holds the edge of each variable, and column is its inverse.
	columns *graph
	column  map[edge]lp.Var
	active  []*cut
	pool    cutPool

	solveTime time.Duration
}

// initialNeighbours is how many of the shortest edges at each city the first linear program has.
const initialNeighbours = 6

func newRelaxation(p *pruning.Pruned, session *lp.Session, known pruning.Plan) *relaxation {
	_, exponent := math.Frexp(known.Cost / float64(p.Cities()))
	r := &relaxation{
		cities:    p.Cities(),
		symmetric: p.Symmetric(),
		cost:      func(e edge) float64 { return min(p.Share(0, e.from, e.to), known.Cost) },
		scale:     math.Ldexp(1024, -max(exponent, -100)),
		session:   session,
	}
	var edges []edge
	for at, city := range known.Path[:r.cities] {
		// The known tour keeps the program feasible.
		edges = append(edges, r.edge(city, known.Path[at+1]%r.cities))
		var incident []edge
		for other := range r.cities {
			if other != city {
				incident = append(incident, r.edge(city, other))
			}
		}
		slices.SortStableFunc(incident, func(a, b edge) int { return cmp.Compare(r.cost(a), r.cost(b)) })
		edges = append(edges, incident[:min(len(incident), initialNeighbours)]...)
	}
	r.rebuild(edges, nil, nil)
	return r
}

func (r *relaxation) edge(from, to int) edge {
	if r.symmetric && from > to {
		return edge{to, from}
	}
	return edge{from, to}
}

// degreeRows returns how many degree equations there are, and their right-hand side. Where costs are asymmetric,
// each city has one for its arcs out and one for its arcs in.
func (r *relaxation) degreeRows() (count int, degree float64) {
	if r.symmetric {
		return r.cities, 2
	}
	return 2 * r.cities, 1
}

// rowsOf returns the two degree equations that an edge is in.
func (r *relaxation) rowsOf(e edge) (first, second int) {
	count, _ := r.degreeRows()
	return e.from, count - r.cities + e.to
}

// rebuild writes a new model, because a model can't lose rows or columns. The edges may have repeats.
// All variables are free again. If last is not nil, the next solve starts from what is left of it.
func (r *relaxation) rebuild(edges []edge, cuts []*cut, last *lp.Basis) {
	oldColumn, oldCuts := r.column, r.active
	count, degree := r.degreeRows()
	equations := make([]lp.Expr, count)
	r.model = lp.NewModel("tour", lp.Minimize)
	r.column = map[edge]lp.Var{}
	var distinct []edge
	for _, e := range edges {
		if _, exists := r.column[e]; exists {
			continue
		}
		x := r.model.Continuous("", 0, 1)
		r.model.SetCost(x, r.scale*r.cost(e))
		first, second := r.rowsOf(e)
		equations[first] = equations[first].Plus(1, x)
		equations[second] = equations[second].Plus(1, x)
		r.column[e] = x
		distinct = append(distinct, e)
	}
	r.columns = newGraph(r.cities, distinct)
	for _, equation := range equations {
		r.model.Equal("", equation, degree)
	}
	for _, c := range oldCuts {
		c.isActive = false
	}
	r.active = nil
	r.basis = nil
	r.activate(cuts)
	if last != nil {
		r.basis = r.translateBasis(last, oldColumn, oldCuts)
	}
}

// translateBasis carries a basis over to a rebuilt model, which must have no new cuts.
// It returns nil if the model has lost a basic variable or a row that was not basic.
func (r *relaxation) translateBasis(old *lp.Basis, oldColumn map[edge]lp.Var, oldCuts []*cut) *lp.Basis {
	count, _ := r.degreeRows()
	basis := &lp.Basis{Rows: slices.Clone(old.Rows[:count])}
	for k, c := range oldCuts {
		if c.isActive {
			basis.Rows = append(basis.Rows, old.Rows[count+k])
		}
	}
	for _, e := range r.columns.edges {
		position := lp.AtLower
		if x, existed := oldColumn[e]; existed {
			position = old.Vars[x]
		}
		basis.Vars = append(basis.Vars, position)
	}
	basic := 0
	for _, position := range slices.Concat(basis.Vars, basis.Rows) {
		if position == lp.Basic {
			basic++
		}
	}
	if basic != len(basis.Rows) {
		return nil
	}
	return basis
}

func (r *relaxation) activate(cuts []*cut) {
	for _, c := range cuts {
		var terms lp.Expr
		r.columns.eachTerm(c, func(edge int) { terms = terms.Plus(1, lp.Var(edge)) })
		r.model.AtMost("", terms, c.limit)
		c.isActive = true
		c.slackRounds = 0
		r.active = append(r.active, c)
	}
}

// solve returns an optimal or an infeasible result, or one that was stopped after maxIterations if that is not 0.
// The solver's word on infeasibility is taken, because the rows have only small whole numbers.
func (r *relaxation) solve(ctx context.Context, maxIterations int) (lp.Result, error) {
	began := time.Now()
	result, err := r.session.Solve(ctx, r.model, lp.Options{Basis: r.basis, MaxIterations: maxIterations})
	r.solveTime += time.Since(began)
	r.basis = nil
	switch {
	case err != nil || ctx.Err() != nil:
		return result, cmp.Or(err, ctx.Err())
	case maxIterations > 0 || result.Status == lp.Infeasible:
		return result, nil
	case result.Values == nil || result.Duals == nil:
		return result, fmt.Errorf("%w: the relaxation of a tour ended as %s", lp.ErrFailed, result.Status)
	}
	count, _ := r.degreeRows()
	for k, c := range r.active {
		c.slackRounds++
		if result.Duals[count+k] != 0 {
			c.slackRounds = 0
		}
	}
	return result, nil
}

// maxSlackRounds is how many solves a cut may stay slack for before its row is dropped.
const maxSlackRounds = 10

// usefulCuts returns the active cuts without those that have long been slack.
func (r *relaxation) usefulCuts(basis *lp.Basis) (cuts []*cut) {
	count, _ := r.degreeRows()
	for k, c := range r.active {
		if c.slackRounds <= maxSlackRounds || basis != nil && basis.Rows[count+k] != lp.Basic {
			cuts = append(cuts, c)
		}
	}
	return cuts
}

func (r *relaxation) support(values []float64) *support {
	s := &support{}
	var edges []edge
	for x, value := range values {
		if value > integrality {
			edges = append(edges, r.columns.edges[x])
			s.values = append(s.values, value)
		}
	}
	s.graph = newGraph(r.cities, edges)
	return s
}
