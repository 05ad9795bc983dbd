// Package ruin holds ruin-and-recreate searches.
package ruin

import (
	"context"
	"sync"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/parallel"
)

const (
	defaultStepsPerPassenger = 400
	// quickSteps take well under a second, so a small instance may as well have them.
	quickSteps = 40_000
	// chains is fixed, so that the result does not depend on the threads.
	chains = 2
)

// firstTemperatures has one for each chain, in mean direct routes. The hotter gets out of deeper local optima.
var firstTemperatures = [chains]float64{0.03, 0.15}

// Options controls Ridematch.
type Options struct {
	Seed uint64
	// Start is where the search begins; nil means empty cars.
	Start *ridematch.Solution
	// Steps is how many times each of two chains ruins and recreates; 0 means 400 per passenger, or more if they are few.
	Steps int
	// Threads is the most to use; 0 means all cores.
	Threads int
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Ridematch repeatedly takes passengers out of a few neighbouring cars and puts them and the unserved back,
// choosing every car's pickup points afresh, and accepts the outcome by simulated annealing. A first stage seats
// as many as it can, and a second shortens the routes. If ctx ends, it returns the best solution so far.
// The solution is nil only if it has found none that serves every required passenger.
// It fails if the start fails [ridematch.Check], or if p did not come from [pruning.Prune].
func Ridematch(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	if rich := p.Rich(); rich != nil {
		return searchRich(ctx, rich, opts)
	}
	return searchBasic(ctx, p, opts)
}

// carpool is an instance as the search sees it. It knows nothing of roads or times: those are up to its cars.
type carpool struct {
	requests []request
	// requestsOf has, by driver, the requests that they might serve.
	requestsOf [][]int32
	// ownRequest has, by driver, the request that would leave their car at home, or -1.
	ownRequest []int32
	// maxServed bounds the seats that can earn the prize.
	maxServed int
	// meanDirect is the mean cost of driving alone. It is the unit of the temperatures and the penalties.
	meanDirect float64

	// newCarMaker returns a maker of empty cars. Each chain has its own, so that its cars may share memory.
	newCarMaker func() func(driver int) car
	// detour estimates what a request adds to a driver's trip alone.
	detour func(driver, request int32) int64
	// objective converts the sum of the prizes less that of the cars' costs.
	objective func(value int64) float64
}

// request is what the search moves between cars: a passenger, or a group who ride together.
type request struct {
	// prize is what serving it gains, and served is how many of its seats earn the instance's prize.
	prize    int64
	served   int
	required bool
	// drivers lists those who might serve it, and ownCars those who ride in it and so can't drive.
	drivers, ownCars []int32
}

// car is one driver's route under change. The order of its stops is fixed, and their points are left open.
type car interface {
	// requests lists those aboard. The slice is valid until the next change.
	requests() []int32
	cost() int64
	// remove takes out the request at a position. The car must be repaired before it is used again.
	remove(position int)
	// repair works out the route after removals. It reports false if the rest no longer fit,
	// as can happen where a longer way is quicker. More must then be removed.
	repair() bool
	// cheapestInsertion returns the least cost that a request can add, if that is at most budget.
	cheapestInsertion(request int32, budget int64) (added int64, ok bool)
	// insert makes the insertion that the last call of cheapestInsertion found.
	insert()
	// copyFrom makes it like another car of its kind, in its own memory.
	copyFrom(other car)
	// itinerary returns the orders of its stops, which are valid until the next change, and load sets them.
	itinerary() itinerary
	load(itinerary)
}

// itinerary has the passengers of a car in the order of their stops, on the way out and on any trip home.
type itinerary struct{ out, home []int32 }

// search is the annealing of one carpool.
type search struct {
	*carpool
	opts Options
	best incumbent

	reporting sync.Mutex
	reported  score
}

// anneal improves a plan in two stages.
func (c *carpool) anneal(ctx context.Context, start []itinerary, opts Options) incumbent {
	s := &search{carpool: c, opts: opts, best: newState(c, start, 0, 0).snapshot()}
	s.reported = s.best.score
	steps := opts.Steps
	if steps <= 0 {
		n := len(c.requests)
		steps = max(defaultStepsPerPassenger*n, min(100*n*n, quickSteps))
	}
	stageSteps := int64(chains * ((steps + 1) / 2))
	seating, cancel := parallel.ShareTime(ctx, 2)
	defer cancel()
	s.runStage(seating, annealing.NewStepClock(stageSteps), 0, newSeatingChain)
	clock := annealing.NewClock(ctx, stageSteps)
	if seating.Err() != nil {
		// The deadline has had a say. The search now lasts until then, so its caller knows that it can't be repeated.
		clock.Hurry()
	}
	s.runStage(ctx, clock, 1, newShorteningChain)
	return s.best
}

// runStage runs every chain from the best plan, and keeps the best of their plans.
func (s *search) runStage(ctx context.Context, clock *annealing.Clock, stage int, kind func(*chain) annealing.Chain) {
	if ctx.Err() != nil {
		return
	}
	var all [chains]*chain
	var running [chains]annealing.Chain
	for k := range all {
		all[k] = newChain(s, uint64(stage*chains+k), firstTemperatures[k])
		if len(all[k].servable) == 0 {
			return
		}
		running[k] = kind(all[k])
	}
	annealing.Cool(ctx, clock, 1, parallel.Threads(s.opts.Threads), running[:]...)
	for _, c := range all {
		if c.best.beats(s.best.score) {
			s.best = c.best
		}
	}
}

func (s *search) report(found score) {
	s.reporting.Lock()
	defer s.reporting.Unlock()
	if found.missing == 0 && found.beats(s.reported) && s.opts.Improved != nil {
		s.reported = found
		s.opts.Improved(s.objective(found.value))
	}
}
