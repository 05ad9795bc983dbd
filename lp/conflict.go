package lp

import (
	"context"
	"errors"
	"slices"
)

// Conflict is some rows, and the bounds of some variables, that can't all hold. Integer variables stay integer.
type Conflict struct {
	Rows []Row
	// Bounds lists the variables whose bounds take part. All others may take any value.
	Bounds []Var
	// Minimal reports that the rest would hold if any one row, or any one variable's
	// bounds, went. It is false if a limit kept that from being shown.
	Minimal bool
}

// ErrFeasible is the error of looking for a conflict in a model that is not shown to be infeasible.
var ErrFeasible = errors.New("the model is not known to be infeasible")

// conflictNodes limits each search for a solution, as integers that have lost their bounds can make one endless.
const conflictNodes = 20_000

// FindConflict explains why a model is infeasible, by an irreducible infeasible subsystem. It is the deletion
// filter of Chinneck and Dravnieks ("Locating minimal infeasible constraint sets in linear programs"), applied
// to halves, so a conflict of k among n rows and bounds takes about 2k log n solves.
//
// Of opts it uses TimeLimit, Threads and Seed. At a limit, the conflict is true but may not be minimal.
func FindConflict(ctx context.Context, solver Solver, m *Model, opts Options) (Conflict, error) {
	if err := m.Err(); err != nil {
		return Conflict{}, err
	}
	session, err := NewSession(solver)
	if err != nil {
		return Conflict{}, err
	}
	defer session.Close()
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	f := &deletionFilter{session: session, whole: m, trial: m.Clone()}
	f.trial.SetObjective(nil, 0)
	members := f.members()

	// Linear programs are much the quicker, so if the relaxation is infeasible too, it narrows the search first.
	f.opts = Options{Threads: opts.Threads, Seed: opts.Seed, Relax: true}
	isRelaxationInfeasible := f.isInfeasible(ctx)
	if isRelaxationInfeasible {
		members = f.filter(ctx, members)
	}
	f.opts.Relax = false
	if !isRelaxationInfeasible && (m.Linear() || !f.isInfeasible(ctx)) {
		return Conflict{}, ErrFeasible
	}
	if !m.Linear() {
		f.opts.MaxNodes, f.undecided = conflictNodes, false
		members = f.filter(ctx, members)
	}
	return f.conflict(members), nil
}

// deletionFilter takes rows and bounds out of a trial model for as long as that stays infeasible.
// A member of the model is numbered as its row, or as its variable plus the number of rows.
type deletionFilter struct {
	session      *Session
	whole, trial *Model
	opts         Options
	// undecided is set if a member was kept only because a solve did not finish.
	undecided bool
}

// members lists the rows and bounds that restrict anything.
func (f *deletionFilter) members() []int {
	var members []int
	for r, row := range f.whole.rows {
		if finite(row.Lower) || finite(row.Upper) {
			members = append(members, r)
		}
	}
	for v, d := range f.whole.vars {
		if finite(d.Lower) || finite(d.Upper) {
			members = append(members, len(f.whole.rows)+v)
		}
	}
	return members
}

// filter drops what it can of some members, and returns the rest. A member is kept if the model is feasible
// without it. That stays so when others are dropped later, which is why the result is minimal.
func (f *deletionFilter) filter(ctx context.Context, members []int) (kept []int) {
	if Stopped(ctx) != "" {
		f.undecided = f.undecided || len(members) > 0
		return members
	}
	f.enforce(members, false)
	status := f.solve(ctx)
	if status == Infeasible {
		return nil
	}
	f.enforce(members, true)
	if len(members) <= 1 {
		f.undecided = f.undecided || status == NoSolution
		return members
	}
	half := len(members) / 2
	first := f.filter(ctx, members[:half])
	return slices.Concat(first, f.filter(ctx, members[half:]))
}

func (f *deletionFilter) enforce(members []int, enforced bool) {
	for _, member := range members {
		lower, upper := -Inf, Inf
		if v := member - len(f.whole.rows); v >= 0 {
			if enforced {
				lower, upper = f.whole.vars[v].Lower, f.whole.vars[v].Upper
			}
			f.trial.SetBounds(Var(v), lower, upper)
			continue
		}
		if enforced {
			lower, upper = f.whole.rows[member].Lower, f.whole.rows[member].Upper
		}
		f.trial.SetRowBounds(Row(member), lower, upper)
	}
}

// solve returns the status of the trial model. A failure of the solver decides nothing.
//
// A search among integers that have lost their bounds can be endless, so two quick tests come first:
// propagation for infeasibility, and a search near the origin for a solution.
func (f *deletionFilter) solve(ctx context.Context) Status {
	if !f.opts.Relax {
		plain, _ := f.trial.reformulate(false, nil)
		if !plain.box().propagate(plain, anyVariable, true) {
			return Infeasible
		}
		if plain.boundIntegers() && f.statusOf(ctx, plain) == Optimal {
			return Optimal
		}
	}
	return f.statusOf(ctx, f.trial)
}

func (f *deletionFilter) statusOf(ctx context.Context, m *Model) Status {
	r, err := f.session.Solve(ctx, m, f.opts)
	if err != nil {
		return NoSolution
	}
	return r.Status
}

// boundIntegers replaces each infinite bound of an integer by a near one, and reports whether there was any.
func (m *Model) boundIntegers() (changed bool) {
	const reach = 16
	for v, d := range m.vars {
		if !d.Kind.Whole() || finite(d.Lower) && finite(d.Upper) {
			continue
		}
		centre := min(max(0, d.Lower), d.Upper)
		m.SetBounds(Var(v), max(d.Lower, centre-reach), min(d.Upper, centre+reach))
		changed = true
	}
	return changed
}

func (f *deletionFilter) isInfeasible(ctx context.Context) bool { return f.solve(ctx) == Infeasible }

func (f *deletionFilter) conflict(members []int) Conflict {
	c := Conflict{Minimal: !f.undecided}
	for _, member := range members {
		if v := member - len(f.whole.rows); v >= 0 {
			c.Bounds = append(c.Bounds, Var(v))
		} else {
			c.Rows = append(c.Rows, Row(member))
		}
	}
	return c
}
