// Package pruning preprocesses a tour instance for the heuristics and formulations.
//
// It works out what each person pays for each arc, and sets aside the passengers who could not afford
// even the cheapest path in a full car. No solution is lost.
//
// A tour is a path here. It begins at city 0 and ends at a copy of that city, which is numbered [Pruned.Cities].
package pruning

import (
	"context"
	"errors"
	"fmt"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is a preprocessed instance. It never changes, and is safe for concurrent use.
// The slices that its methods return are its own, and must not be modified.
type Pruned struct {
	instance                  *tour.Instance
	cities, seats, candidates int
	symmetric, keepsAll       bool
	objectiveStep             float64
	// The slices are behind a pointer, so that a Pruned can be compared.
	*tables
}

// Options controls Prune.
type Options struct {
	// KeepAll drops nothing, here or in a model, to show what pruning is worth.
	KeepAll bool
}

// bytesPerArc covers the tables here, and those that the bounds and the branching tree add.
const bytesPerArc = 7 * 8

// Prune validates and prunes an instance, which must not change afterwards. If ctx ends first, it returns its error.
func Prune(ctx context.Context, in *tour.Instance, opts Options) (*Pruned, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	cities := len(in.Costs)
	if err := memory.Check(fmt.Sprintf("a tour of %d cities", cities), bytesPerArc*float64(cities*cities)); err != nil {
		return nil, err
	}
	return parallel.Await(ctx, func() (*Pruned, error) { return preprocess(in, opts), nil })
}

// Validate returns an error unless p came from [Prune].
func (p *Pruned) Validate() error {
	if p == nil || p.tables == nil {
		return errors.New("the pruned tour is empty; make it with pruning.Prune")
	}
	return nil
}

// Instance returns the instance that was pruned.
func (p *Pruned) Instance() *tour.Instance { return p.instance }

// KeepsAll reports whether [Options.KeepAll] was set.
func (p *Pruned) KeepsAll() bool { return p.keepsAll }

// Cities returns the number of cities, which is also the number of the copy of city 0.
func (p *Pruned) Cities() int { return p.cities }

// Seats returns the most passengers that can be aboard at once.
func (p *Pruned) Seats() int { return p.seats }

// Passengers returns the number of passengers in the instance.
func (p *Pruned) Passengers() int {
	if p.tables == nil {
		return 0
	}
	return len(p.rides)
}

// Candidates returns the number of passengers who may be able to ride.
func (p *Pruned) Candidates() int { return p.candidates }

// Symmetric reports whether every arc costs the same as its reverse.
func (p *Pruned) Symmetric() bool { return p.symmetric }

// ObjectiveStep returns a number that divides the difference between any two solutions' costs, or 0 if none is known.
func (p *Pruned) ObjectiveStep() float64 { return p.objectiveStep }

// Departing returns the candidates whose origin is a city.
func (p *Pruned) Departing(city int) []int32 { return p.departing[city] }

// Arriving returns the candidates whose destination is a city.
func (p *Pruned) Arriving(city int) []int32 { return p.arriving[city] }

// Ride describes a passenger. The budget includes nearly all that [tour.Check] allows for rounding.
func (p *Pruned) Ride(passenger int32) (origin, destination int, budget float64) {
	r := &p.rides[passenger]
	return int(r.origin), int(r.destination), r.budget
}

// Cost returns the whole cost of an arc, before any discount.
func (p *Pruned) Cost(from, to int) float64 { return p.costs[p.arc(from, to)] }

// Share returns what each person pays for an arc with so many passengers aboard.
func (p *Pruned) Share(aboard, from, to int) float64 {
	if aboard == p.seats {
		return p.LeastShare(from, to)
	}
	return p.Cost(from, to) / float64(aboard+1)
}

// LeastShare returns what each person pays for an arc with all of [Pruned.Seats] taken.
func (p *Pruned) LeastShare(from, to int) float64 { return p.leastShares[p.arc(from, to)] }

// LeastFare returns a lower bound on what a person pays to ride between two cities, by any path.
func (p *Pruned) LeastFare(from, to int) float64 {
	if p.leastFares == nil {
		return 0
	}
	return p.leastFares[p.arc(from, to)]
}

// MostAboard returns the most passengers that can ride an arc.
func (p *Pruned) MostAboard(from, to int) int {
	most := p.seats
	if from == 0 {
		most = min(most, len(p.departing[0]))
	}
	if to == p.cities {
		most = min(most, len(p.arriving[to]))
	}
	return most
}
