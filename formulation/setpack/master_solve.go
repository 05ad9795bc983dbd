package setpack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/carona/carona/lp"
)

// errStopped means that the context ended, or that a pricer gave up.
var errStopped = errors.New("stopped")

// solve solves the restricted master, and updates the node. The LP always has an optimum, so any other answer is the
// solver's mistake. It then gets a fresh start with each algorithm in turn.
func (m *master) solve(ctx context.Context) error {
	defer addElapsed(&m.stats.masterTime, time.Now())
	m.stats.masterSolves++
	err := m.solveWith(ctx, m.nextSolve)
	for _, algorithm := range []lp.Algorithm{lp.DualSimplex, lp.PrimalSimplex, lp.InteriorPoint} {
		if !errors.Is(err, lp.ErrFailed) {
			break
		}
		m.close()
		err = m.solveWith(ctx, lp.Options{Algorithm: algorithm})
	}
	if err != nil {
		return err
	}
	m.nextSolve = lp.Options{Algorithm: lp.PrimalSimplex}
	m.updateNode()
	return nil
}

func (m *master) solveWith(ctx context.Context, opts lp.Options) error {
	if m.session == nil {
		session, err := lp.NewSession(m.solver)
		if err != nil {
			return err
		}
		m.session = session
	}
	result, err := m.session.Solve(ctx, m.model, opts)
	switch {
	case err != nil:
		return err
	case result.Status != lp.Optimal && lp.Stopped(ctx) != "":
		return errStopped
	case !result.HasSolution() || !allFinite(result.Duals, m.model.NumRows()):
		return fmt.Errorf("%w: the master LP ended %s, without duals", lp.ErrFailed, result.Status)
	}
	m.result = m.unscaled(result)
	if opts.Algorithm == lp.InteriorPoint {
		m.lowerSurplusProfits()
	}
	return nil
}

func allFinite(values []float64, count int) bool {
	return len(values) == count && !slices.ContainsFunc(values, func(x float64) bool { return !isFinite(x) })
}

func (m *master) close() {
	if m.session != nil {
		m.session.Close()
		m.session = nil
	}
}

func (m *master) updateNode() {
	n := m.node
	n.value = m.result.Objective
	n.basis = m.result.Basis
	n.support, n.traces = nil, nil
	for j, weight := range m.result.Values[m.firstColumn:] {
		if weight > epsilon {
			n.support = append(n.support, weighted{n.columns[j], weight})
		} else if weight > trace {
			n.traces = append(n.traces, weighted{n.columns[j], weight})
		}
	}
	slices.SortStableFunc(n.support, func(a, b weighted) int { return cmp.Compare(b.weight, a.weight) })
}

// usesArtificials reports whether the LP pays the artificial cost instead of meeting the decisions.
func (m *master) usesArtificials() bool {
	for i, required := range m.restrictions.required {
		if required && m.result.Values[i] < float64(m.in.copies[i])-epsilon {
			return true
		}
	}
	return slices.Max(m.result.Values[len(m.in.Items):m.firstColumn]) > epsilon
}
