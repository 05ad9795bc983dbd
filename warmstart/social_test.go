package warmstart_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

func TestEverySocialMethodSolvesTheDetour(t *testing.T) {
	if got := testkit.ExhaustiveSocial(testkit.Detour()); got != testkit.DetourOptimum {
		t.Fatalf("exhaustive search gives %v", got)
	}
	for _, method := range warmstart.Methods(social.Kind) {
		opts := warmstart.Options{Method: method, Solver: testkit.HiGHS(t)}
		r := solveRoute(t.Context(), t, testkit.Detour(), opts, testkit.DetourOptimum)
		if *r.Objective != testkit.DetourOptimum || r.Route.Length != 8 || *r.Route.Dislike != 2 {
			t.Errorf("%s: %v with %+v", method, *r.Objective, r.Route)
		}
	}
}

func TestLabellingAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 2000, testkit.Socials(2, 14), func(t *rapid.T, in *social.Instance) {
		optimum := testkit.ExhaustiveSocial(in)
		solveRoute(t.Context(), t, in, warmstart.Options{Method: "search"}, optimum)
		for _, opts := range everyPipeline {
			if r := wantProof(t, in, opts, optimum); r.Solver != nil {
				t.Errorf("it used %s", *r.Solver)
			}
		}
	})
}

func TestSocialModelsAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 200, testkit.Socials(2, 10), func(t *rapid.T, in *social.Instance) {
			wantProofsFromModels(t, in, solver, testkit.ExhaustiveSocial(in))
		})
	})
}

// In a town, walks loop round blocks, and labels forget the nodes that are far behind.
func TestLabellingAgreesWithCutsInTowns(t *testing.T) {
	t.Parallel()
	solver := testkit.HiGHS(t)
	towns := testkit.Seeded(func(r *rand.Rand) *social.Instance {
		return testkit.Must(social.Generate(social.Recipe{
			Nodes: 49, Grid: true, Candidates: 9, Riders: 3 + r.IntN(5), Alpha: 0.25, Seed: r.Uint64(),
		}))
	})
	testkit.ForAll(t, 20, towns, func(t *rapid.T, in *social.Instance) {
		opts := warmstart.Options{Method: "dfj", Solver: solver, NoPrune: true, Threads: 1}
		cuts := testkit.Must(warmstart.Solve(t.Context(), in, opts))
		wantProof(t, in, warmstart.Options{NoWarmStart: true}, *cuts.Objective)
	})
}

func TestSocialReferenceOptima(t *testing.T) {
	t.Parallel()
	highs, lpsolve := testkit.HiGHS(t), testkit.LPSolve(t)
	// The files take turns at the models and the solvers.
	models := []warmstart.Options{
		{Method: "mtz", Solver: highs}, {Method: "dfj", Solver: highs},
		{Method: "mtz", Solver: lpsolve}, {Method: "dfj", Solver: lpsolve},
	}
	for n, row := range testkit.Reference(t, "social") {
		in := testkit.Must(social.Open(row[0]))
		in.Alpha = number(row[2])
		wantProof(t, in, warmstart.Options{}, number(row[3]))
		wantProof(t, in, models[n%len(models)], number(row[3]))
	}
}
