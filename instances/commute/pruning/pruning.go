// Package pruning prepares a commute instance for the heuristics and formulations.
//
// It measures the legs between passengers, and sets aside the passengers whom no route can carry, the legs that no
// route can drive, and the vehicles that another can always replace. No optimum is lost.
//
// The passengers who are left are called riders. They are numbered from 0 in the order of the instance, and
// the hub has the next number.
package pruning

import (
	"context"
	"errors"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is a preprocessed instance. It never changes, and is safe for concurrent use.
// One that does not come from [Prune] has no riders, and every method of solving refuses it.
type Pruned struct{ tables *tables }

type tables struct {
	instance  *commute.Instance
	riders    []Rider
	vehicles  []Vehicle
	legs      Legs
	objective Objective
	// pairs counts the legs between riders that can be driven.
	pairs int
	// excluded has, by passenger, those whom no route can carry.
	excluded map[int]commute.Unserved
}

// Options controls Prune.
type Options struct {
	// KeepAll keeps every leg and vehicle, to show what pruning is worth.
	KeepAll bool
	// Threads is how many cores to use; 0 means all.
	Threads int
}

// Prune validates and prunes an instance, which must not change afterwards. It refuses one whose tables would
// not fit in memory. If ctx ends first, it returns its error.
func Prune(ctx context.Context, in *commute.Instance, opts Options) (*Pruned, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	opts.Threads = parallel.Threads(opts.Threads)
	t := &tables{instance: in, objective: newObjective(in), excluded: map[int]commute.Unserved{}}
	if err := t.measure(ctx, opts); err != nil {
		return nil, err
	}
	if err := t.reduce(ctx, opts); err != nil {
		return nil, err
	}
	t.completeObjective()
	return &Pruned{t}, nil
}

var errNotPruned = errors.New("the pruned instance is empty; make one with pruning.Prune")

// Err returns an error if p does not come from [Prune].
func (p *Pruned) Err() error {
	if p == nil || p.tables == nil {
		return errNotPruned
	}
	return nil
}

func (p *Pruned) read() *tables {
	if p.Err() != nil {
		return &tables{}
	}
	return p.tables
}

// Instance returns the instance that was pruned.
func (p *Pruned) Instance() *commute.Instance { return p.read().instance }

// Riders returns a copy of the list of riders.
func (p *Pruned) Riders() []Rider { return slices.Clone(p.read().riders) }

// Vehicles returns a copy of the list of vehicle types that are worth having, with the lowest rate first.
func (p *Pruned) Vehicles() []Vehicle { return slices.Clone(p.read().vehicles) }

// Legs returns the table of legs.
func (p *Pruned) Legs() Legs { return p.read().legs }

// Pairs returns how many ordered pairs of riders can board one after the other.
func (p *Pruned) Pairs() int { return p.read().pairs }

// Objective returns what the methods maximise.
func (p *Pruned) Objective() Objective { return p.read().objective }

// Excluded reports whether a passenger is no rider, and why no route can carry them.
func (p *Pruned) Excluded(passenger int) (why commute.Unserved, excluded bool) {
	why, excluded = p.read().excluded[passenger]
	return why, excluded
}
