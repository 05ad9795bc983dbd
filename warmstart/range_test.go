package warmstart_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// truth is what exhaustive search knows about an instance.
type truth struct {
	feasible  bool
	objective float64
	// served is set if the number of passengers served comes before the objective.
	served *int
	// slack is how far a proof may be from the objective.
	slack float64
}

func truthOfMinimum(cost float64) truth {
	return truth{feasible: !math.IsInf(cost, 1), objective: cost, slack: 1.01 * tolerance.Gap(cost)}
}

func TestNoFalseClaimAtAnyMagnitude(t *testing.T) {
	t.Parallel()
	t.Run(ridematch.Kind, func(t *testing.T) {
		methods := []string{"exact", "flow", "dfj", "mtz"}
		checkClaims(t, 30, testkit.WideCarpools(), methods, func(in *ridematch.Instance) truth {
			return truth{feasible: true, objective: testkit.Exhaustive(in), slack: 0.0005}
		})
	})
	t.Run(social.Kind, func(t *testing.T) {
		checkClaims(t, 30, testkit.WideSocials(), []string{"exact", "mtz", "dfj"}, func(in *social.Instance) truth {
			return truthOfMinimum(testkit.ExhaustiveSocial(in))
		})
	})
	t.Run(tour.Kind, func(t *testing.T) {
		checkClaims(t, 30, testkit.WideTours(), []string{"exact", "backtrack", "mtz", "dfj"}, func(in *tour.Instance) truth {
			return truthOfMinimum(testkit.ExhaustiveTour(in))
		})
	})
	t.Run(commute.Kind, func(t *testing.T) {
		checkClaims(t, 30, testkit.WideShuttles(), []string{"exact", "flow"}, func(in *commute.Instance) truth {
			best := testkit.ExhaustiveCommute(in)
			want := truth{feasible: best.Feasible, objective: best.Objective, slack: 1.01 * tolerance.Gap(best.Objective)}
			if in.Goal == commute.Served {
				want.served = &best.Served
			}
			return want
		})
	})
}

// checkClaims solves so many instances by each method, on each solver, with and without a warm start.
func checkClaims[I instances.Instance](
	t *testing.T, count int, generator *rapid.Generator[I], methods []string, exhaustive func(I) truth,
) {
	for _, method := range methods {
		t.Run(method, func(t *testing.T) {
			testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
				var solves, proofs, failures int
				var lastFailure error
				testkit.ForAll(t, count, generator, func(t *rapid.T, in I) {
					want := exhaustive(in)
					for _, cold := range []bool{false, true} {
						opts := warmstart.Options{Method: method, Solver: solver, NoWarmStart: cold, Threads: 1}
						opts.TimeLimit = 2 * time.Second // What is claimed at the limit must be true too.
						record, err := warmstart.Solve(t.Context(), in, opts)
						if mistake := judge(in, record, err, want); mistake != nil {
							t.Fatalf("with NoWarmStart %v: %v\n%s", cold, mistake, instanceText(in))
						}
						solves++
						if err != nil {
							failures++
							lastFailure = err
						} else if record.Status == lp.Optimal || record.Status == lp.Infeasible {
							proofs++
						}
					}
				})
				t.Logf("%d solves: %d proofs, %d failures of the solver (%v)", solves, proofs, failures, lastFailure)
				if proofs < solves/4 {
					t.Errorf("only %d of %d solves end in a proof", proofs, solves)
				}
			})
		})
	}
}

// judge returns the first thing in a result that is untrue. A solver may fail, and a run may end without a proof.
func judge(in instances.Instance, record *results.Record, err error, want truth) error {
	if err != nil && !errors.Is(err, lp.ErrFailed) {
		return err
	}
	switch {
	case record == nil:
		return nil
	case record.Limit != nil && *record.Limit == lp.GapLimit:
		return errors.New("the limit is a gap, though none was given")
	case !want.feasible && record.Solution != nil:
		return errors.New("there is a solution, though exhaustive search finds none")
	case !want.feasible:
		return nil
	case record.Status == lp.Infeasible:
		return fmt.Errorf("it is called infeasible, and the optimum is %v", want.objective)
	}
	return judgeFigures(in, record, want)
}

func judgeFigures(in instances.Instance, record *results.Record, want truth) error {
	sign := 1.0
	if instances.Sense(in) == lp.Maximize {
		sign = -1
	}
	if want.served != nil && record.ServedBound != nil && *record.ServedBound < *want.served {
		return fmt.Errorf("at most %d are said to ride, and %d can", *record.ServedBound, *want.served)
	}
	if record.Bound != nil && sign*(*record.Bound-want.objective) > want.slack {
		return fmt.Errorf("%s: the bound %v cuts off the optimum %v", record.Status, *record.Bound, want.objective)
	}
	if record.Solution == nil {
		return nil
	}
	if checked, err := results.Check(in, record); err != nil || len(checked.Violations) > 0 {
		return fmt.Errorf("the solution fails its check: %w", errors.Join(err, fmt.Errorf("%+v", checked)))
	}
	servesFewer := want.served != nil && *record.Served < *want.served
	if record.Status == lp.Optimal && (servesFewer || math.Abs(*record.Objective-want.objective) > want.slack) {
		return fmt.Errorf("%v is called optimal, and the optimum is %v", *record.Objective, want.objective)
	}
	return nil
}

// instanceText returns an instance as its file would hold it.
func instanceText(in instances.Instance) string {
	var text strings.Builder
	var err error
	switch in := in.(type) {
	case interface{ Write(io.Writer) error }:
		err = in.Write(&text)
	case interface{ Write(io.Writer, string) error }:
		err = in.Write(&text, "")
	}
	if err != nil {
		return err.Error()
	}
	return text.String()
}
