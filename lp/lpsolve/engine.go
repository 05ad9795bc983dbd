package lpsolve

import (
	"context"

	"github.com/carona/carona/lp"
)

// engine implements lp.Engine. Between solves it holds only a basis.
type engine struct {
	api      *api
	settings lp.Settings
	model    *lp.Model
	basis    *lp.Basis
}

func (e *engine) Run(ctx context.Context, m *lp.Model, opts lp.Options) (lp.Result, error) {
	if opts.Basis == nil && m == e.model {
		opts.Basis = e.basis
	}
	j := &job{ctx: ctx, api: e.api, settings: e.settings, model: m, opts: opts}
	r, err := j.relaxation()
	e.model, e.basis = m, r.Basis
	if err == nil && !opts.Relax {
		r, err = j.branch(r)
	}
	r.Nodes, r.Iterations = j.nodes, j.iterations
	return r, err
}

func (e *engine) Close() {}

// job is one Run, which may take several solves.
type job struct {
	ctx               context.Context
	api               *api
	model             *lp.Model
	opts              lp.Options
	settings          lp.Settings
	nodes, iterations int64
	// seeksRay is set if the model is a recession cone, which always has an optimum.
	seeksRay bool
}

// stopped is the result of a solve that a limit ended with nothing to show.
func (j *job) stopped(limit lp.Limit) lp.Result {
	return lp.Result{Status: lp.NoSolution, Limit: limit, Bound: -sign(j.model) * lp.Inf}
}
