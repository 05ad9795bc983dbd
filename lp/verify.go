package lp

import (
	"fmt"
	"math"
	"slices"
)

// verify turns a solver's claim into a result that holds. fallback is a
// feasible point or nil.
func verify(m *Model, opts Options, claim Result, fallback []float64) (Result, error) {
	r := claim
	r.Objective = math.NaN()
	if r.Status == Infeasible && fallback != nil {
		return r, fmt.Errorf("it calls the model %s, but the start is feasible", r.Status)
	}
	if r.Status == Infeasible || r.Status == Unbounded {
		r.Values, r.Duals, r.ReducedCosts, r.Bound = nil, nil, nil, m.noBound()
		return r, nil
	}
	if r.Values != nil || r.Status == Optimal {
		var err error
		// A point cut short by a limit is simply no solution; any other is a wrong answer.
		if r.Values, err = m.checked(r.Values, !opts.Relax); err != nil && r.Limit == "" {
			return r, fmt.Errorf("its solution breaks the model: %w", err)
		}
	}
	if fallback != nil && (r.Values == nil || m.gain(m.Objective(fallback), m.Objective(r.Values)) > 0) {
		r.Values = slices.Clone(fallback)
	}
	if r.Values == nil {
		r.Status = NoSolution
		return r, nil
	}
	r.Objective = m.Objective(r.Values)
	return r, settleStatus(m, opts, &r)
}

// settleStatus decides between Optimal and Feasible from the bound alone.
func settleStatus(m *Model, opts Options, r *Result) error {
	gap := m.gain(r.Bound, r.Objective)
	if gap < -1e-5*(1+math.Abs(r.Objective)) {
		return fmt.Errorf("its bound %v cuts off a solution of value %v", r.Bound, r.Objective)
	}
	if m.proves(r.Bound, r.Objective, !opts.Relax) {
		r.Status, r.Limit, r.Bound = Optimal, "", r.Objective
		return nil
	}
	if r.Limit == "" {
		r.Limit = PrecisionLimit
		if opts.Gap > 0 {
			r.Limit = GapLimit
		}
	}
	r.Status = Feasible
	return nil
}

// checked returns point if it is feasible, with its integers made exactly whole
// when that keeps it so.
func (m *Model) checked(point []float64, integrality bool) ([]float64, error) {
	if err := m.check(point, integrality); err != nil {
		return nil, err
	}
	if integrality {
		if whole := m.rounded(point); m.Check(whole) == nil {
			return whole, nil
		}
	}
	return point, nil
}
