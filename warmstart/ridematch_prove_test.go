package warmstart

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// stagesOfVans proves a carpool of large cars, with an hour to spare. hold delays the first report of a proof.
func stagesOfVans(t *testing.T, hold time.Duration) (stages []string) {
	in := testkit.Town(60, 2, 12, 3)
	for k := range in.Drivers {
		in.Drivers[k].Seats = 8
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	r := testkit.Must(Solve(ctx, in, Options{Solver: testkit.HiGHS(t), Threads: 1, Progress: func(p Progress) {
		if p.Stage == DefaultMethod && len(stages) == 3 {
			time.Sleep(hold)
		}
		stages = slices.Compact(append(stages, p.Stage))
	}}))
	if r.Status != lp.Optimal || r.Limit != nil {
		t.Errorf("got %+v", r)
	}
	return stages
}

func TestALongSearchComesOnlyAfterAProofThatStalls(t *testing.T) {
	quick := []string{pruningStage, "search", DefaultMethod}
	if stages := stagesOfVans(t, 0); !slices.Equal(stages, quick) {
		t.Errorf("the stages were %v", stages)
	}
	usual := trialShare
	trialShare = 0
	t.Cleanup(func() { trialShare = usual })
	if stages := stagesOfVans(t, 100*time.Millisecond); !slices.Equal(stages, append(quick, "search", DefaultMethod)) {
		t.Errorf("after a stall, the stages were %v", stages)
	}
}

func TestATrialHasStalledUntilItHasGainedAsMuchAsIsLeft(t *testing.T) {
	watched := &trial{start: 100, objective: 100, bound: 200}
	for _, step := range []struct {
		objective, bound float64
		stalled          bool
	}{{math.NaN(), math.Inf(1), true}, {110, 150, true}, {110, 115, false}} {
		watched.update(step.objective, step.bound)
		if watched.hasStalled() != step.stalled {
			t.Errorf("wrong at %+v", step)
		}
	}
}
