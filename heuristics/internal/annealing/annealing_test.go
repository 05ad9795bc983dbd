package annealing_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/carona/carona/heuristics/internal/annealing"
)

// recorder is a chain that notes the progress of each step.
type recorder struct {
	seen []float64
	// most, if not 0, is how many steps it takes before it has nothing left to find.
	most  int
	pause time.Duration
}

func (r *recorder) Step(progress float64) bool {
	if r.most > 0 && len(r.seen) == r.most {
		return false
	}
	time.Sleep(r.pause)
	r.seen = append(r.seen, progress)
	return true
}

func TestChainsShareThePlannedStepsOnAnyThreads(t *testing.T) {
	for threads := 1; threads <= 2; threads++ {
		chains := []*recorder{{}, {}}
		clock := annealing.NewClock(t.Context(), 5006)
		annealing.Cool(t.Context(), clock, 1, threads, chains...)
		if clock.Steps() != 5006 || clock.Hurried() || !slices.Equal(chains[0].seen, chains[1].seen) {
			t.Fatalf("%d steps on %d threads, or the chains differ", clock.Steps(), threads)
		}
		for step, progress := range chains[0].seen {
			if math.Abs(progress-float64(step)/2503) > 1e-12 {
				t.Fatalf("step %d has the progress %v", step, progress)
			}
		}
	}
}

func TestEachCoolingStartsHot(t *testing.T) {
	chain := &recorder{}
	clock := annealing.NewStepClock(8)
	annealing.Cool(t.Context(), clock, 0.5, 1, chain)
	annealing.Cool(t.Context(), clock, 1, 1, chain)
	if want := []float64{0, 0.25, 0.5, 0.75, 0, 0.25, 0.5, 0.75}; !slices.Equal(chain.seen, want) {
		t.Errorf("got %v, want %v", chain.seen, want)
	}
}

func TestCoolingEndsWhenNoChainHasAnythingToFind(t *testing.T) {
	clock := annealing.NewStepClock(1e6)
	annealing.Cool(t.Context(), clock, 1, 1, &recorder{most: 3}, &recorder{most: 700})
	if clock.Steps() != 703 {
		t.Errorf("%d steps were taken", clock.Steps())
	}
}

// The time here is that of synctest, so the test does not depend on the machine.
func TestASlowSearchIsColdAtItsDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		chain := &recorder{pause: time.Millisecond}
		clock := annealing.NewClock(ctx, 4000)
		annealing.Cool(ctx, clock, 1, 1, chain)
		last := chain.seen[len(chain.seen)-1]
		if !clock.Hurried() || ctx.Err() == nil || last < 0.98 || last >= 1 || !slices.IsSorted(chain.seen) {
			t.Errorf("the progress ended at %v after %d steps", last, clock.Steps())
		}
	})
}

func TestAcceptFollowsMetropolis(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	temperature := annealing.Cooling{Hot: 8, Cold: 0.5}.Temperature(0.5) // the geometric mean, 2
	const trials = 20_000
	accepted := 0.0
	for range trials {
		if annealing.Accept(random, -2, temperature) {
			accepted++
		}
	}
	if share := accepted / trials; math.Abs(share-1/math.E) > 0.01 || !annealing.Accept(random, 0, 0) {
		t.Errorf("%v of the moves that lose one temperature were accepted", share)
	}
}
