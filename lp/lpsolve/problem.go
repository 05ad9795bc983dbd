package lpsolve

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/lp"
)

// problem is a model loaded into lp_solve, as a minimisation without its
// constant. Each serves one solve: lp_solve scales and flips a problem in place,
// so changing one afterwards is less safe than loading it again, and no faster.
type problem struct {
	api      *api
	handle   handle
	model    *lp.Model
	settings lp.Settings
}

// form says how to load a model.
type form struct {
	integer bool
	// feasibilityOnly leaves out the objective, to ask only whether there is a solution.
	feasibilityOnly bool
}

// sign is the factor that makes a model's objective one to minimise.
func sign(m *lp.Model) float64 {
	if m.Sense() == lp.Maximize {
		return -1
	}
	return 1
}

// load returns early, with the problem incomplete, if ctx ends. Close the problem in any case.
func load(ctx context.Context, a *api, m *lp.Model, f form) (*problem, error) {
	p := &problem{api: a, model: m}
	if max(m.NumVars()+m.NumRows(), m.NumNonzeros()) >= math.MaxInt32 {
		return p, fmt.Errorf("%w: lp_solve holds fewer than %d variables, rows or nonzeros", lp.ErrFailed, math.MaxInt32)
	}
	p.handle = a.create(0, int32(m.NumVars()))
	if p.handle != 0 {
		a.setVerbose(p.handle, 0)
		if p.loadRows(ctx, f) && p.loadBounds(ctx, f) || lp.Stopped(ctx) != "" {
			return p, nil
		}
	}
	return p, fmt.Errorf("%w: lp_solve refused to load the model", lp.ErrFailed)
}

func (p *problem) close() {
	if p.handle != 0 {
		p.api.destroy(p.handle)
	}
}

func (p *problem) loadRows(ctx context.Context, f form) bool {
	a, h, m := p.api, p.handle, p.model
	// A nil list of columns would mean a dense row.
	coefs, columns := make([]float64, 0, 1), make([]int32, 0, 1)
	for v := range lp.Var(m.NumVars()) {
		if cost := m.Variable(v).Cost; cost != 0 && !f.feasibilityOnly {
			coefs, columns = append(coefs, sign(m)*cost), append(columns, int32(v+1))
		}
	}
	a.setRowMode(h, true)
	ok := a.setObjective(h, int32(len(coefs)), coefs, columns)
	for r := lp.Row(0); ok && int(r) < m.NumRows(); r++ {
		row := m.Constraint(r)
		coefs, columns = coefs[:0], columns[:0]
		kind, side := describe(row)
		for _, t := range row.Terms {
			if side < infinity {
				coefs, columns = append(coefs, t.Coef), append(columns, int32(t.Var+1))
			}
		}
		ok = a.addRow(h, int32(len(coefs)), coefs, columns, kind, side) && ctx.Err() == nil
	}
	a.setRowMode(h, false)
	return ok
}

func describe(row lp.Constraint) (kind int32, side float64) {
	switch {
	case row.Lower == row.Upper:
		return rowEqual, row.Upper
	case row.Upper >= infinity && row.Lower > -infinity:
		return rowAtLeast, row.Lower
	}
	return rowAtMost, min(row.Upper, infinity)
}

func (p *problem) loadBounds(ctx context.Context, f form) bool {
	a, h, m := p.api, p.handle, p.model
	ok := true
	for r := lp.Row(0); ok && int(r) < m.NumRows(); r++ {
		if row := m.Constraint(r); 0 < row.Upper-row.Lower && row.Upper-row.Lower < infinity {
			ok = a.setRange(h, int32(r+1), row.Upper-row.Lower)
		}
	}
	for v := lp.Var(0); ok && int(v) < m.NumVars(); v++ {
		d := m.Variable(v)
		if f.integer && d.Kind == lp.Integer {
			ok = a.setInt(h, int32(v+1), true)
		}
		if d.Lower != 0 || d.Upper != lp.Inf {
			ok = ok && a.setBounds(h, int32(v+1), max(d.Lower, -infinity), min(d.Upper, infinity)) && ctx.Err() == nil
		}
	}
	return ok
}

// values returns the best point, or nil. A value of lp_solve's infinity becomes a true one.
func (p *problem) values() []float64 {
	values := make([]float64, p.model.NumVars())
	if !p.api.variables(p.handle, values) {
		return nil
	}
	for v, x := range values {
		if math.Abs(x) >= infinity/10 {
			values[v] = math.Copysign(lp.Inf, x)
		}
	}
	return values
}
