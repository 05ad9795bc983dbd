package lp

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/internal/memory"
)

// Solve solves m once. Reaching a limit or the end of ctx is no error: the
// result holds whatever was found.
func Solve(ctx context.Context, solver Solver, m *Model, opts Options) (Result, error) {
	session, err := NewSession(solver)
	if err != nil {
		return Result{}, err
	}
	defer session.Close()
	return session.Solve(ctx, m, opts)
}

// Session is one instance of a solver, kept between solves so that a changed
// model restarts from the previous basis. A session serves one goroutine at a
// time; any number of sessions can run at once.
type Session struct {
	solver Solver
	engine Engine
	// reserved is the most memory that the solver has been found room for.
	reserved float64
}

// NewSession starts an instance of solver. Close it when done.
func NewSession(solver Solver) (*Session, error) {
	if solver == nil {
		return nil, fmt.Errorf("%w: no solver was given", ErrUnavailable)
	}
	engine, err := solver.Open()
	if err != nil {
		return nil, err
	}
	return &Session{solver: solver, engine: engine}, nil
}

// Close frees the solver's memory and threads. Closing twice is harmless.
func (s *Session) Close() {
	if s.engine != nil {
		s.engine.Close()
		s.engine = nil
	}
}

// Solve is like the function [Solve]. If m is the model that the session solved
// last, only its new variables and rows and its changed bounds and costs are
// sent to the solver.
func (s *Session) Solve(ctx context.Context, m *Model, opts Options) (Result, error) {
	if s.engine == nil {
		return Result{}, errors.New("the solver session is closed")
	}
	if err := m.Err(); err != nil {
		return Result{}, err
	}
	if err := opts.validate(m); err != nil {
		return Result{}, err
	}
	if err := s.reserveMemory(m, opts); err != nil {
		return Result{}, err
	}
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	opts.Relax = opts.Relax || m.Linear()
	if !s.solver.Capabilities().Bases {
		opts.Basis = nil
	}
	start, startNote := s.screenStart(m, &opts)
	opts.Progress = checkedProgress(m, opts.Progress)

	solve := s.solvePlain
	if !m.isPlain(opts.Relax) {
		solve = s.solveReformulated
	}
	result, err := solve(ctx, m, opts, start)
	if errors.Is(err, errWrongAnswer) {
		err = fmt.Errorf("%w: %s: %w", ErrFailed, s.solver.Name(), err)
	}
	if err != nil {
		return Result{}, err
	}
	if startNote == "" && start != nil && !result.StartTaken {
		startNote = "the solver stopped before it read the start"
	}
	result.StartNote = startNote
	return result, nil
}

// reserveMemory refuses a model for which the solver would run out of memory, as that ends the process.
func (s *Session) reserveMemory(m *Model, opts Options) error {
	// HiGHS needs about this much for its copies of a model and its first factorisation.
	bytes := 150*float64(m.nonzeros) + 400*float64(len(m.vars)+len(m.rows))
	if !opts.Relax && !m.Linear() {
		bytes *= 2
	}
	if bytes <= s.reserved {
		return nil
	}
	if err := memory.Check(fmt.Sprintf("solving a model of %d nonzeros", m.nonzeros), bytes-s.reserved); err != nil {
		return err
	}
	s.reserved = bytes
	return nil
}

// settleTrivially answers for the solver in the cases on which solvers disagree.
func settleTrivially(ctx context.Context, m *Model) (claim Result, settled bool) {
	limit := Stopped(ctx)
	switch {
	case m.plainlyInfeasible():
		return Result{Status: Infeasible}, true
	case m.NumVars() == 0:
		return Result{Status: Optimal, Values: []float64{}, Bound: m.constant, Duals: make([]float64, m.NumRows())}, true
	case limit != "":
		return Result{Status: NoSolution, Limit: limit, Bound: m.noBound()}, true
	}
	return Result{}, false
}

// screenStart leaves in opts only a start that the solver can use. It returns
// the start if it is feasible, and why it was withheld if it was.
func (s *Session) screenStart(m *Model, opts *Options) (feasible []float64, note string) {
	if opts.Start == nil {
		return nil, ""
	}
	start, err := m.checked(opts.Start, !opts.Relax)
	opts.Start = nil
	if err != nil {
		return nil, "the start is not feasible: " + err.Error()
	}
	if opts.Relax {
		return start, "a linear program takes no start"
	}
	opts.Start = start
	if !s.solver.Capabilities().Starts {
		return start, s.solver.Name() + " takes no start, so its value was the cutoff and its solution the fallback"
	}
	return start, ""
}

func checkedProgress(m *Model, report func(Progress)) func(Progress) {
	if report == nil {
		return nil
	}
	return func(p Progress) {
		if p.Values != nil {
			var err error
			p.Values, err = m.checked(p.Values, true)
			if err != nil {
				return
			}
			p.Objective = m.Objective(p.Values)
		}
		report(p)
	}
}

func (o Options) validate(m *Model) error {
	switch {
	case o.TimeLimit < 0, o.MaxNodes < 0, o.MaxIterations < 0, o.Threads < 0, o.Gap < 0, math.IsNaN(o.Gap):
		return errors.New("solver limits, gaps and thread counts can't be negative")
	case o.Basis != nil && (len(o.Basis.Vars) != m.NumVars() || len(o.Basis.Rows) != m.NumRows()):
		return fmt.Errorf("the basis has %d variables and %d rows, but the model has %d and %d",
			len(o.Basis.Vars), len(o.Basis.Rows), m.NumVars(), m.NumRows())
	}
	return nil
}

// plainlyInfeasible reports crossed bounds, or a row that fails with no variables to mend it.
func (m *Model) plainlyInfeasible() bool {
	for v := range m.vars {
		if m.vars[v].Lower > m.vars[v].Upper {
			return true
		}
	}
	for r := range m.rows {
		if m.rows[r].Lower > m.rows[r].Upper {
			return true
		}
	}
	return len(m.vars) == 0 && m.Check(nil) != nil
}
