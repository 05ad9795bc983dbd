// Package pruning prepares a ridematch instance for the heuristics and formulations.
//
// It drops a (driver, point) pair when origin -> point -> destination is over the
// driver's limit, then a (driver, passenger) pair when none of the passenger's
// points is left. The same test drops arcs. No solution is lost.
package pruning

import (
	"context"

	"github.com/carona/carona/instances/ridematch"
)

// Pruned is an instance with its candidate pairs and the distances between its
// pickup points. It is opaque, and safe for concurrent use.
type Pruned struct{ *tables }

// Options controls Prune.
type Options struct {
	// KeepAll drops nothing, to show what pruning is worth.
	KeepAll bool
	// Threads is how many shortest-path searches run at once; 0 means one per core.
	Threads int
}

// Prune validates and prunes an instance, which must not change afterwards. If
// ctx ends first, it returns the error of ctx.
func Prune(ctx context.Context, in *ridematch.Instance, opts Options) (*Pruned, error) {
	town, err := NewTown(in)
	if err != nil {
		return nil, err
	}
	network, err := NewNetwork(ctx, town, !opts.KeepAll, opts.Threads)
	if err != nil {
		return nil, err
	}
	return network, nil
}

// Candidates returns, in increasing order, the passengers left to a driver.
func (p *Pruned) Candidates(driver int) []int {
	var passengers []int
	for _, i := range p.CandidatesOf(driver) {
		passengers = append(passengers, int(i))
	}
	return passengers
}
