package lp

import (
	"context"
	"errors"
	"time"
)

// solvePlain solves a plain model. It takes the solver's word if the model's numbers are in the solver's
// range and the answer holds up. Otherwise it keeps only the solver's solution, and does the proof itself.
func (s *Session) solvePlain(ctx context.Context, m *Model, opts Options, start []float64) (Result, error) {
	if claim, settled := settleTrivially(ctx, m); settled {
		return verify(m, opts, claim, start)
	}
	if s.solver.Capabilities().NoProofs {
		return s.solveWithoutProof(ctx, m, opts, start)
	}
	trusted := s.solver.Capabilities().inRange(m)
	claim, err := s.ask(ctx, m, opts, trusted)
	if err != nil && !errors.Is(err, ErrFailed) {
		return Result{}, err
	}
	bound := m.noBound()
	if trusted && err == nil {
		if !opts.Relax && claim.Values != nil && m.Check(m.rounded(claim.Values)) != nil {
			bound = claim.Bound // Only its solution needs repair.
		} else if r, err := verify(m, opts, claim, start); err == nil && r.Limit != PrecisionLimit {
			return r, nil
		}
	}
	c := newCertifier(s, m, opts)
	c.rootBound = c.sign * bound
	c.note(err)
	c.offer(start)
	if opts.Relax {
		claim = c.linear(ctx, claim)
	} else {
		wasCutShort := !trusted && claim.Limit != ""
		claim = c.integer(ctx, claim)
		if _, hasDeadline := ctx.Deadline(); hasDeadline && wasCutShort && claim.Limit == PrecisionLimit {
			claim = c.improve(ctx, m, claim)
		}
	}
	r, err := verify(m, opts, claim, start)
	if r.Limit == PrecisionLimit && !c.answered && c.failure != nil {
		err = c.failure
	}
	return r, err
}

// solveWithoutProof takes nothing from the solver but a solution that passes the check, and duals as estimates.
func (s *Session) solveWithoutProof(ctx context.Context, m *Model, opts Options, start []float64) (Result, error) {
	opts.Progress = withBound(opts.Progress, m.noBound())
	claim, err := s.engine.Run(ctx, m, opts)
	if err != nil {
		return Result{}, err
	}
	claim.Status, claim.Bound = NoSolution, m.noBound()
	if claim.Limit == "" || claim.Limit == GapLimit {
		claim.Limit = PrecisionLimit
	}
	return verify(m, opts, claim, start)
}

// ask runs the solver. If its bounds are not trusted, they are kept from the
// caller, and an integer program leaves half the time for the proof.
func (s *Session) ask(ctx context.Context, m *Model, opts Options, trusted bool) (Result, error) {
	if trusted || opts.Relax {
		return s.engine.Run(ctx, m, opts)
	}
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	opts.Progress = withBound(opts.Progress, m.noBound())
	if opts.MaxNodes == 0 {
		opts.MaxNodes = nodeBudget(m)
	}
	return s.engine.Run(ctx, m, opts)
}

// withBound returns a progress function that reports a fixed bound in place of the solver's. It keeps nil as nil.
func withBound(report func(Progress), bound float64) func(Progress) {
	if report == nil {
		return nil
	}
	return func(p Progress) {
		p.Bound = bound
		report(p)
	}
}
