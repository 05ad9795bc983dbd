package registertest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/backtrack"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/loadflow"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

type (
	options   = warmstart.HeuristicOptions[tour.Solution]
	heuristic = func(context.Context, *pruning.Pruned, options) (*tour.Solution, error)
	exact     = func(
		context.Context, *pruning.Pruned, *tour.Solution, formulation.Options,
	) (*tour.Solution, formulation.Outcome, error)
)

var registered atomic.Int64

func freshName() string { return fmt.Sprint("own", registered.Add(1)) }

// alone drives round the square, whose four sides cost 60 each, with nobody aboard.
func alone() *tour.Solution { return &tour.Solution{Tour: []int{0, 1, 2, 3}} }

const aloneCost = 240

func runHeuristic(t *testing.T, method heuristic, opts warmstart.Options) (*results.Record, error) {
	opts.Method = freshName()
	if err := warmstart.RegisterHeuristic(opts.Method, method); err != nil {
		t.Fatal(err)
	}
	return warmstart.Solve(t.Context(), testkit.Square(), opts)
}

func runExact(t *testing.T, method exact) (*results.Record, error) {
	name := freshName()
	if err := warmstart.RegisterExact(name, method); err != nil {
		t.Fatal(err)
	}
	return warmstart.Solve(t.Context(), testkit.Square(), warmstart.Options{Method: name, Solver: testkit.HiGHS(t)})
}

func TestAHeuristicGetsThePruningTheStartAndABound(t *testing.T) {
	start := &results.Record{Solution: alone()}
	r, err := runHeuristic(t, func(_ context.Context, p *pruning.Pruned, opts options) (*tour.Solution, error) {
		if p.Cities() != 4 || opts.Seed != 7 || opts.Start == nil {
			t.Errorf("it was given %d cities and %+v", p.Cities(), opts)
		}
		return &tour.Solution{Tour: opts.Start.Tour, Passengers: []int{0, 1}}, nil
	}, warmstart.Options{Seed: 7, Start: start})
	if err != nil || *r.Objective != testkit.SquareOptimum || *r.Bound <= 0 || r.Pruning == nil {
		t.Fatalf("got %+v, %v", r, err)
	}
	info, _ := warmstart.LookupMethod(tour.Kind, r.Method)
	if info != (warmstart.MethodInfo{Name: r.Method, Registered: true}) {
		t.Errorf("it is described as %+v", info)
	}
	if slices.Contains(warmstart.Methods(social.Kind), r.Method) {
		t.Error("it is listed for another problem")
	}
}

func TestWhateverEndsAHeuristicItsBestCheckedSolutionStays(t *testing.T) {
	for want, end := range map[string]func() (*tour.Solution, error){
		"gave up":         func() (*tour.Solution, error) { return nil, errors.New("gave up") },
		"panicked: oops":  func() (*tour.Solution, error) { panic("oops") },
		"fails its check": func() (*tour.Solution, error) { return &tour.Solution{Tour: []int{0, 1}}, nil },
	} {
		r, err := runHeuristic(t, func(_ context.Context, _ *pruning.Pruned, opts options) (*tour.Solution, error) {
			opts.Improved(alone())
			return end()
		}, warmstart.Options{})
		if err == nil || r == nil || *r.Objective != aloneCost || !strings.Contains(r.Failure, want) {
			t.Errorf("%s: got %+v, %v", want, r, err)
		}
	}
}

func TestAnExactMethodGetsAStartAndGivesAProof(t *testing.T) {
	r, err := runExact(t, backtrack.Tour)
	if err != nil || r.Status != lp.Optimal || *r.Objective != testkit.SquareOptimum || r.Start.Source != "search" {
		t.Errorf("got %+v, %v", r, err)
	}
}

// plainModel hides the Solve method of a model, so that the pipeline must solve it.
type plainModel struct{ compact.Model[tour.Solution] }

func TestAModelIsStartedSolvedAndExported(t *testing.T) {
	name := freshName()
	type tourModel = compact.Model[tour.Solution]
	err := warmstart.RegisterModel(name, func(ctx context.Context, p *pruning.Pruned) (tourModel, error) {
		m, err := loadflow.Build(ctx, p, formulation.MTZ, nil)
		if err == nil {
			m.LP().Continuous("mine", 0, 1)
		}
		return plainModel{m}, err
	})
	if err != nil {
		t.Fatal(err)
	}
	in := testkit.Square()
	opts := warmstart.Options{Method: name, Solver: testkit.HiGHS(t)}
	r := testkit.Must(warmstart.Solve(t.Context(), in, opts))
	if r.Status != lp.Optimal || *r.Objective != testkit.SquareOptimum || !r.Start.Taken || r.Pruning.After.Model == nil {
		t.Errorf("got %+v", r)
	}

	exported := &model.Instance{Model: testkit.Must(warmstart.Model(t.Context(), in, opts))}
	if got := exported.Model.NumVars(); got != r.Pruning.After.Model.Variables {
		t.Errorf("the export has %d variables, and the model that was solved %+v", got, r.Pruning.After.Model)
	}
	answer := testkit.Must(json.Marshal(testkit.Must(warmstart.Solve(t.Context(), exported, warmstart.Options{}))))
	decoded := testkit.Must(warmstart.OpenSolution(t.Context(), in, testkit.Folder(t, "answer.json", string(answer))))
	checked := testkit.Must(results.Check(in, decoded))
	if checked.Objective == nil || *checked.Objective != *r.Objective {
		t.Errorf("the answer to the export is read as %+v", checked)
	}
}

func TestAFalseBoundIsWithheld(t *testing.T) {
	for _, bound := range []float64{testkit.SquareOptimum + 1, lp.Inf} {
		r, err := runExact(t, func(
			context.Context, *pruning.Pruned, *tour.Solution, formulation.Options,
		) (*tour.Solution, formulation.Outcome, error) {
			return nil, formulation.Outcome{Bound: bound}, nil
		})
		if !errors.Is(err, warmstart.ErrInternal) || r == nil || *r.Bound > testkit.SquareOptimum {
			t.Errorf("with the bound %v: got %+v, %v", bound, r, err)
		}
	}
}

func TestMistakesInRegisteringAreErrors(t *testing.T) {
	nothing := func(context.Context, *pruning.Pruned, options) (*tour.Solution, error) { return nil, nil }
	mismatched := func(
		context.Context, *pruning.Pruned, warmstart.HeuristicOptions[social.Solution],
	) (*social.Solution, error) {
		return nil, nil
	}
	name := freshName()
	if err := warmstart.RegisterHeuristic(name, nothing); err != nil {
		t.Fatal(err)
	}
	for want, err := range map[string]error{
		"a method named " + name: warmstart.RegisterHeuristic(name, nothing),
		"a method named exact":   warmstart.RegisterHeuristic("exact", nothing),
		"the name of a method":   warmstart.RegisterHeuristic("../up", nothing),
		"of one problem":         warmstart.RegisterHeuristic(freshName(), mismatched),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
