package lpsolve

import (
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/lp"
)

// strategy is a choice of lp_solve's numerical options.
type strategy struct {
	scaling, simplex, improve int32
	// first starts from the job's basis, and last is given far longer before it counts as stalled.
	first, last bool
}

// These are scaling modes, from lp_lib.h.
const (
	unscaled       = 0
	geometric      = 4
	curtisReid     = 7
	defaultScaling = 196
)

// These are the simplex types that are safe. Both use the dual simplex for phase 1, because the primal phase 1
// of lp_solve 5.5.2 reads outside its arrays when it loses an artificial variable, which ends the process.
// From a feasible basis, dualThenPrimal goes straight to the primal simplex.
const (
	dualThenPrimal = 6
	dualOnly       = 10
)

// These are modes of iterative improvement, from lp_lib.h.
const (
	improveNothing = 0
	improveDefault = 6
	improveAll     = 15
)

// strategies are tried in order until one gives an answer that holds.
func (j *job) strategies() []strategy {
	first := strategy{scaling: defaultScaling, simplex: dualThenPrimal, improve: improveDefault, first: true}
	// Scaling such a model anyway, as the default does, makes a degenerate one cycle.
	if j.opts.Relax && wellScaled(j.model) {
		first.scaling, first.improve = unscaled, improveNothing
	}
	// With scaling, its search loses feasible nodes where the costs differ widely.
	if !j.opts.Relax {
		first.scaling = unscaled
	}
	return []strategy{
		first,
		{scaling: unscaled, simplex: dualThenPrimal, improve: improveDefault},
		{scaling: geometric, simplex: dualThenPrimal, improve: improveAll},
		{scaling: curtisReid, simplex: dualOnly, improve: improveAll},
		{scaling: defaultScaling, simplex: dualThenPrimal, improve: improveDefault, last: true},
	}
}

func wellScaled(m *lp.Model) bool {
	for r := range lp.Row(m.NumRows()) {
		for _, t := range m.Constraint(r).Terms {
			if size := math.Abs(t.Coef); size < 0.1 || size > 10 {
				return false
			}
		}
	}
	return true
}

// errUnsound marks an answer that another strategy might put right.
var errUnsound = errors.New("numerical trouble")

func unsound(format string, args ...any) error {
	return fmt.Errorf("%w (%s)", errUnsound, fmt.Sprintf(format, args...))
}

// attempt loads the model and lets try solve it, under each strategy in turn while its answer is unsound.
func (j *job) attempt(f form, try func(*problem, strategy) (lp.Result, error)) (r lp.Result, err error) {
	for _, s := range j.strategies() {
		r, err = j.attemptWith(f, s, try)
		if !errors.Is(err, errUnsound) {
			return r, err
		}
	}
	return r, fmt.Errorf("%w: lp_solve had %s under every setting; HiGHS may do better", lp.ErrFailed, err.Error())
}

func (j *job) attemptWith(f form, s strategy, try func(*problem, strategy) (lp.Result, error)) (lp.Result, error) {
	p, err := load(j.ctx, j.api, j.model, f)
	defer p.close()
	if err != nil {
		return lp.Result{}, err
	}
	p.settings = j.settings
	j.api.setScaling(p.handle, s.scaling)
	j.api.setSimplex(p.handle, s.simplex)
	j.api.setImprove(p.handle, s.improve)
	r, err := try(p, s)
	j.nodes += j.api.nodes(p.handle)
	j.iterations += j.api.iterations(p.handle)
	return r, err
}
