// Package pruning preprocesses a ridematch instance for the heuristics and formulations.
//
// It drops a (driver, point) pair when origin -> point -> destination is over the
// driver's limit, then a (driver, passenger) pair when none of the passenger's
// points is left. The same test drops arcs. No solution is lost.
//
// The work has two stages. A [Network] takes two shortest-path searches, and is enough for a first solution and a
// bound. A [Pruned] adds the distances between pickup points, which take one search from each.
//
// A rich instance has tables of its own, in package rich. [Prune], [Pruned.Candidates] and [Pruned.Describe] take
// either kind. The rest of this package is for basic instances.
//
// Lengths are whole numbers of ticks, so that equal routes tie exactly. A tick is the largest of 1 m, 10 cm, 1 cm
// and 1 mm that divides the prize and every arc. A slice that a method returns is shared, and must not be changed.
package pruning

import (
	"context"
	"errors"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is an instance with its candidate pairs and the distances between its pickup points.
// It is made by [Prune], never changes, and is safe for concurrent use.
type Pruned struct{ *tables }

// tables is behind a pointer so that a Pruned can be compared.
type tables struct {
	network *Network
	keepAll bool
	// rich is set for a rich instance, which has none of the tables below.
	rich *rich.Pruned

	nodes         []int32   // by point
	toDestination []int32   // by point
	origins       []Point   // by driver
	entries       [][]Point // by passenger

	legs       []Legs    // by point
	via        [][]int32 // by point, then passenger
	minDetours [][]int32 // by passenger, then passenger

	candidatePassengers [][]int32 // by driver
	candidateDrivers    [][]int32 // by passenger
}

// Options controls Prune.
type Options struct {
	// KeepAll drops nothing, to show what pruning is worth. Of a rich instance, it affects only the compact model.
	KeepAll bool
	// Threads is how many shortest-path searches run at once; 0 means one per core.
	Threads int
}

// Prune validates and prunes an instance, which must not change afterwards. If
// ctx ends first, it returns the error of ctx.
func Prune(ctx context.Context, in *ridematch.Instance, opts Options) (*Pruned, error) {
	if in.RichFields() != nil {
		return pruneRich(ctx, in, opts)
	}
	network, err := NewNetwork(in)
	if err != nil {
		return nil, err
	}
	return network.Prune(ctx, opts)
}

func pruneRich(ctx context.Context, in *ridematch.Instance, opts Options) (*Pruned, error) {
	network, err := rich.NewNetwork(in)
	if err != nil {
		return nil, err
	}
	return PruneRich(ctx, network, opts)
}

// PruneRich is like [Prune], for a caller who has the network of a rich instance already.
func PruneRich(ctx context.Context, network *rich.Network, opts Options) (*Pruned, error) {
	pruned, err := network.Prune(ctx, opts.Threads)
	if err != nil {
		return nil, err
	}
	return &Pruned{&tables{network: &Network{instance: network.Instance()}, keepAll: opts.KeepAll, rich: pruned}}, nil
}

// Prune is like the function [Prune], for a caller who has the network already.
func (n *Network) Prune(ctx context.Context, opts Options) (*Pruned, error) {
	if n == nil || n.graph == nil {
		return nil, errors.New("the network is empty: make it with pruning.NewNetwork")
	}
	p := &Pruned{&tables{network: n, keepAll: opts.KeepAll}}
	p.numberPoints(p.entryNodes())
	if err := p.measureDistances(ctx, parallel.Threads(opts.Threads)); err != nil {
		return nil, err
	}
	if err := p.listCandidates(); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Pruned) listCandidates() error {
	drivers, pairs := p.network.NumDrivers(), 0
	for k := range drivers {
		for i := range int32(p.network.NumPassengers()) {
			if p.keepAll || p.canFetch(k, i) {
				pairs++
			}
		}
	}
	// Each pair is in two lists of four bytes an entry, which grow by doubling.
	if err := memory.Check("the list of who can take whom", 16*float64(pairs)); err != nil {
		return err
	}
	p.candidatePassengers = make([][]int32, drivers)
	p.candidateDrivers = make([][]int32, p.network.NumPassengers())
	for k := range drivers {
		for i := range int32(p.network.NumPassengers()) {
			if p.keepAll || p.canFetch(k, i) {
				p.candidatePassengers[k] = append(p.candidatePassengers[k], i)
				p.candidateDrivers[i] = append(p.candidateDrivers[i], int32(k))
			}
		}
	}
	return nil
}

// canFetch reports whether a driver could take a passenger and nobody else. If not, they can't in any
// company either, because leaving a stop out never lengthens a route of shortest paths.
func (p *Pruned) canFetch(driver int, passenger int32) bool {
	return int64(p.via[p.origins[driver]][passenger]) <= p.Limit(driver) && p.network.Seats(driver) > 0
}

func (p *Pruned) isEmpty() bool { return p == nil || p.tables == nil }

// Err says why a method for the basic problem can't use p, if it can't: [Prune] did not make it, or it is rich.
func (p *Pruned) Err() error {
	if p.isEmpty() {
		return errors.New("the pruned instance is empty: make it with pruning.Prune")
	}
	if p.rich != nil {
		return p.rich.Instance().RequireBasic()
	}
	return nil
}

// Rich returns the tables of a rich instance, or nil for a basic one.
func (p *Pruned) Rich() *rich.Pruned {
	if p.isEmpty() {
		return nil
	}
	return p.rich
}

// KeepsAll reports whether it was made with [Options.KeepAll].
func (p *Pruned) KeepsAll() bool { return !p.isEmpty() && p.keepAll }

// Describe returns a solution with the paths and passengers of s, which passes
// [ridematch.Check], and with all else derived afresh.
func (p *Pruned) Describe(s *ridematch.Solution) *ridematch.Solution {
	if tables := p.Rich(); tables != nil {
		return tables.Describe(s)
	}
	return p.Network().Describe(s)
}

// Network returns the first stage of the preprocessing. That of a rich instance has only the instance.
func (p *Pruned) Network() *Network {
	if p.isEmpty() {
		return &Network{}
	}
	return p.network
}

// Candidates returns a new list, in increasing order, of the passengers left to a driver.
func (p *Pruned) Candidates(driver int) []int {
	if p.isEmpty() {
		return nil
	}
	var passengers []int
	if p.keepAll {
		for i := range p.network.instance.Passengers {
			passengers = append(passengers, i)
		}
		return passengers
	}
	candidatesOf := p.CandidatePassengers
	if p.rich != nil {
		candidatesOf = p.rich.CandidatePassengers
	}
	for _, i := range candidatesOf(driver) {
		passengers = append(passengers, int(i))
	}
	return passengers
}

// CandidatePassengers is like [Pruned.Candidates], without the copy.
func (p *Pruned) CandidatePassengers(driver int) []int32 { return p.candidatePassengers[driver] }

// CandidateDrivers returns, in increasing order, the drivers left to a passenger.
func (p *Pruned) CandidateDrivers(passenger int32) []int32 { return p.candidateDrivers[passenger] }

// Limit is the driver's limit, kept below [Unreachable] so that such a leg always breaks it.
func (p *Pruned) Limit(driver int) int64 { return min(p.network.limits[driver], Unreachable-1) }
