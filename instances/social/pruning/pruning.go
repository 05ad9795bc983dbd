// Package pruning prepares a social instance for the heuristic and the formulations.
//
// It drops the nodes that the source does not lead to, those that do not lead to the
// target, and those up a dead end, which a path could enter but not leave. No solution is lost.
package pruning

import (
	"context"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is an instance with the arcs that are left. It is opaque, and safe for concurrent use.
type Pruned struct{ *tables }

// Options controls Prune.
type Options struct {
	// KeepAll drops nothing, here or in a model, to show what pruning is worth.
	KeepAll bool
}

// Prune validates and prunes an instance, which must not change afterwards. If ctx ends first, it returns its error.
func Prune(ctx context.Context, in *social.Instance, opts Options) (*Pruned, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return parallel.Await(ctx, func() (*Pruned, error) { return New(in, !opts.KeepAll), nil })
}
