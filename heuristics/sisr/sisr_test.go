package sisr

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

func prune(t *testing.T, in *commute.Instance) *pruning.Pruned {
	return testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
}

func wantCrescentOptimum(t *testing.T, s *commute.Solution) {
	t.Helper()
	report := commute.Check(testkit.Crescent(), s)
	if len(report.Violations) > 0 || math.Abs(report.Objective-testkit.CrescentOptimum) > 1e-9 {
		t.Errorf("%+v", report)
	}
}

func TestAnnealingWithZeroOptionsBeatsItsConstruction(t *testing.T) {
	found := testkit.Must(Commute(t.Context(), prune(t, testkit.Crescent()), Options{}))
	wantCrescentOptimum(t, found.Solution)
}

func TestSetPackingJoinsTheGoodRoutesOfPoorPlans(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		pruned := prune(t, testkit.Crescent())
		s := testkit.Must(newSearch(t.Context(), pruned, Options{Solver: solver}))
		s.pool.addPlan(pruned, pruning.Plan{{Riders: []int32{0, 2}}}, 8.5)
		s.pool.addPlan(pruned, pruning.Plan{{Riders: []int32{1, 3}}}, 7.5)
		s.pack(t.Context())
		wantCrescentOptimum(t, pruned.Solution(s.incumbent.Plan))
	})
}

// unopenable is a real solver whose library fails to start.
type unopenable struct{ lp.Solver }

func (unopenable) Open() (lp.Engine, error) {
	return nil, fmt.Errorf("%w: it did not start", lp.ErrFailed)
}

func TestASolversFailureLosesNothing(t *testing.T) {
	pruned := prune(t, testkit.Crescent())
	without := testkit.Must(Commute(t.Context(), pruned, Options{}))
	found, err := Commute(t.Context(), pruned, Options{Solver: unopenable{testkit.HiGHS(t)}})
	if !errors.Is(err, lp.ErrFailed) || found.Steps != without.Steps {
		t.Errorf("the search took %d of %d steps, and gave the error %v", found.Steps, without.Steps, err)
	}
	wantCrescentOptimum(t, found.Solution)
}

// So many passengers are searched in parts, which must share the fleet and the total margin.
func TestAnnealingInPartsKeepsEveryLimitAndBeatsItsConstruction(t *testing.T) {
	for name, change := range map[string]func(*commute.Instance){
		"counts and garages": func(in *commute.Instance) {
			for k := range in.Vehicles {
				in.Vehicles[k].Count = new(3 - k%3)
				in.Vehicles[k].Origin = &in.Passengers[k%2].Origin
			}
		},
		"total margin": func(in *commute.Instance) {
			in.Goal = commute.Served
			in.TotalMargin = new(0.55)
		},
		"required": func(in *commute.Instance) {
			in.RouteMargin = nil
			for i := range in.Passengers {
				in.Passengers[i].Required = true
			}
		},
	} {
		in := testkit.TownShuttles(260)
		change(in)
		s := testkit.Must(newSearch(t.Context(), prune(t, in), Options{Solver: unopenable{testkit.HiGHS(t)}}))
		first := s.incumbent.Account
		s.neighbours = findNeighbours(t.Context(), s.Network, 1)
		s.scale = measureScale(s.Network, s.neighbours)
		s.clock = annealing.NewStepClock(30_000)
		s.annealParts(t.Context())
		report := commute.Check(in, s.pruned.Solution(s.incumbent.Plan))
		if len(report.Violations) > 0 || !s.Better(s.incumbent.Account, first) {
			t.Errorf("%s: from %+v to %+v, with %v", name, first, s.incumbent.Account, report.Violations)
		}
		if s.solverErr == nil {
			t.Errorf("%s: the solver was never asked to pack the routes", name)
		}
	}
}
