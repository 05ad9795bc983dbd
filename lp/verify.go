package lp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// errWrongAnswer marks a claim that contradicts the model or the start.
var errWrongAnswer = errors.New("wrong answer")

// verify turns a solver's claim into a result that holds. start is a feasible point or nil.
func verify(m *Model, opts Options, claim Result, start []float64) (Result, error) {
	r := claim
	r.Objective = math.NaN()
	if r.Status == Infeasible && start != nil {
		return r, fmt.Errorf("%w: it calls the model %s, but the start is feasible", errWrongAnswer, r.Status)
	}
	if r.Status == Infeasible || r.Status == Unbounded {
		r.Values = nil
		r.Duals = nil
		r.ReducedCosts = nil
		r.Bound = m.noBound()
		return r, nil
	}
	if r.Values != nil || r.Status == Optimal {
		var err error
		r.Values, err = m.checked(r.Values, !opts.Relax)
		// A point cut short by a limit is simply no solution.
		if err != nil && r.Limit == "" {
			return r, fmt.Errorf("%w: its solution breaks the model: %w", errWrongAnswer, err)
		}
	}
	if start != nil && (r.Values == nil || m.gain(m.Objective(start), m.Objective(r.Values)) > 0) {
		r.Values = slices.Clone(start)
	}
	if r.Values != nil {
		r.Objective = m.Objective(r.Values)
	}
	err := settleStatus(m, opts, &r)
	return r, err
}

// settleStatus decides the status from the objective and the bound alone, and gives an open gap its reason.
func settleStatus(m *Model, opts Options, r *Result) error {
	gap := m.gain(r.Bound, r.Objective)
	switch {
	case r.Values == nil:
		r.Status = NoSolution
	case gap < -1e-5*(1+math.Abs(r.Objective)):
		return fmt.Errorf("%w: its bound %v cuts off a solution of value %v", errWrongAnswer, r.Bound, r.Objective)
	case m.proves(r.Bound, r.Objective, !opts.Relax):
		r.Status = Optimal
		r.Limit = ""
		r.Bound = r.Objective
		return nil
	default:
		r.Status = Feasible
	}
	if r.Limit == "" {
		r.Limit = PrecisionLimit
		if opts.Gap > 0 && gap <= 1.001*opts.Gap*math.Abs(r.Objective) {
			r.Limit = GapLimit
		}
	}
	return nil
}

// checked returns point if it is feasible. With integrality, its integers are made exactly
// whole, and it must still be feasible then: 1e-6 times a big M is no rounding error.
func (m *Model) checked(point []float64, integrality bool) ([]float64, error) {
	err := m.check(point, integrality)
	if err == nil && integrality {
		point = m.rounded(point)
		err = m.Check(point)
	}
	if err != nil {
		return nil, err
	}
	return point, nil
}
