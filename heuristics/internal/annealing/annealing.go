// Package annealing drives the searches that accept a worse solution less readily as they go on: simulated
// annealing, after Kirkpatrick, Gelatt and Vecchi, and threshold acceptance, after Dueck and Scheuer.
//
// A search brings its moves as a [Chain]. This package runs the chains, keeps the [Clock] that says how far the
// search has got, and turns that progress into a temperature.
package annealing

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/carona/carona/internal/parallel"
)

// Chain is one walk through the solutions, with its own random numbers. It serves one goroutine at a time.
type Chain interface {
	// Step proposes a move, and accepts or rejects it. The progress of the cooling runs from 0, at its hottest,
	// towards 1. Step returns false, having done nothing, if the chain has nothing left to find.
	Step(progress float64) bool
}

// Cooling is a geometric schedule of temperatures. Both of its ends are above 0.
type Cooling struct{ Hot, Cold float64 }

// Temperature returns Hot × (Cold / Hot)^progress.
func (c Cooling) Temperature(progress float64) float64 {
	return c.Hot * math.Pow(c.Cold/c.Hot, progress)
}

// Accept is the rule of Metropolis: it accepts a move that gains, and one that loses with the probability
// exp(gain / temperature).
func Accept(random *rand.Rand, gain, temperature float64) bool {
	return gain > 0 || gain >= -temperature*random.ExpFloat64()
}

const (
	// A search is divided into about turnsPerSearch turns, of no more than longestTurn steps for each chain.
	turnsPerSearch = 400
	longestTurn    = 500
)

// Cool runs some chains from hot to cold. It starts at the clock's present progress, and returns when that reaches
// until, when no chain has anything left to find, or when ctx ends. The chains move in turns of equal length, so
// their walks do not depend on the number of threads.
func Cool[C Chain](ctx context.Context, clock *Clock, until float64, threads int, chains ...C) {
	from := clock.Progress()
	count := int64(len(chains))
	taken := make([]int, len(chains))
	for now := from; now < until && count > 0 && ctx.Err() == nil; now = clock.Progress() {
		steps := clock.turn(until, count)
		first := (now - from) / (until - from)
		perStep := clock.progressPerStep() * float64(count) / (until - from)
		clear(taken)
		// A chain that is skipped because ctx has ended takes no steps, which needs no other handling.
		_ = parallel.For(ctx, threads, len(chains), func(_, k int) {
			taken[k] = walk(ctx, chains[k], steps, first, perStep)
		})
		total := 0
		for _, steps := range taken {
			total += steps
		}
		if total == 0 {
			return
		}
		clock.Advance(total)
	}
}

// Hold runs a chain at one temperature for up to so many steps, and returns how many it took.
// It suits a search that makes new chains as it cools, and advances its clock itself.
func Hold(ctx context.Context, chain Chain, steps int, progress float64) int {
	return walk(ctx, chain, steps, progress, 0)
}

func walk(ctx context.Context, chain Chain, steps int, progress, perStep float64) int {
	for step := range steps {
		if ctx.Err() != nil || !chain.Step(progress+perStep*float64(step)) {
			return step
		}
	}
	return steps
}
