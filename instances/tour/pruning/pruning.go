// Package pruning prepares a tour instance for the heuristics and formulations.
//
// It sets aside the passengers who could not afford even the cheapest path in a
// full car. No solution is lost.
package pruning

import (
	"context"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is an instance with the shares of its arcs. It is opaque, and safe for concurrent use.
type Pruned struct{ *tables }

// Options controls Prune.
type Options struct {
	// KeepAll drops nothing, here or in a model, to show what pruning is worth.
	KeepAll bool
}

// Prune validates and prunes an instance, which must not change afterwards. If ctx ends first, it returns its error.
func Prune(ctx context.Context, in *tour.Instance, opts Options) (*Pruned, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return parallel.Await(ctx, func() (*Pruned, error) { return New(in, !opts.KeepAll), nil })
}
