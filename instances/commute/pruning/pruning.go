// Package pruning prepares a commute instance for the heuristics and formulations.
//
// It measures the journeys between passengers, and sets aside the passengers whom no
// route can carry and the legs that no route can drive. No solution is lost.
package pruning

import (
	"context"

	"github.com/carona/carona/instances/commute"
)

// Pruned is an instance with its table of journeys. It is opaque, and safe for concurrent use.
type Pruned struct{ *tables }

// Options controls Prune.
type Options struct {
	// KeepAll keeps every leg and vehicle, to show what pruning is worth.
	KeepAll bool
	// Threads is how many cores to use; 0 means all.
	Threads int
}

// Prune validates and prunes an instance, which must not change afterwards. If ctx ends first, it returns its error.
func Prune(ctx context.Context, in *commute.Instance, opts Options) (*Pruned, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	n, err := New(ctx, in, !opts.KeepAll, opts.Threads)
	if err != nil {
		return nil, err
	}
	return n, nil
}
