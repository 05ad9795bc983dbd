package labelling_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/labelling"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

func solve(t testkit.TB, in *social.Instance, effort labelling.Effort) (float64, formulation.Outcome) {
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	solution, outcome, err := labelling.Social(t.Context(), p, nil, effort, formulation.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return testkit.Must(p.Objective(solution)), outcome
}

// The effort is left at zero, which stands for the default.
func TestSocialAgreesWithExhaustiveSearch(t *testing.T) {
	testkit.ForAll(t, 500, testkit.Socials(2, 13), func(t *rapid.T, in *social.Instance) {
		objective, outcome := solve(t, in, 0)
		optimum := testkit.ExhaustiveSocial(in)
		if !tolerance.Equal(objective, optimum) || !tolerance.Equal(outcome.Bound, optimum) || outcome.Limit != "" {
			t.Errorf("%v with %+v; the optimum is %v", objective, outcome, optimum)
		}
	})
}

func TestTooFewLabelsLeaveAValidBound(t *testing.T) {
	objective, outcome := solve(t, testkit.Detour(), 1)
	if objective != lp.Inf || outcome.Limit != lp.NodeLimit || outcome.Bound > testkit.DetourOptimum {
		t.Errorf("%v with %+v", objective, outcome)
	}
}

// Nobody can reach the candidate at node 3. Beside their dislike, the two paths' lengths round to the same cost.
func TestRoundingBesideAHugeDislikeGivesNoFalseBound(t *testing.T) {
	for _, lengths := range [][2]float64{{0.00007, 0.00009}, {0.00009, 0.00007}} {
		in := &social.Instance{
			Nodes: 5, Target: 4, Riders: 1, Alpha: 0.5,
			Candidates: []social.Candidate{{Node: 1}, {Node: 2}, {Node: 3, Dislike: -1e12}},
			Arcs: []social.Arc{
				{From: 0, To: 1, Length: lengths[0]}, {From: 1, To: 4},
				{From: 0, To: 2, Length: lengths[1]}, {From: 2, To: 4},
			},
		}
		if _, outcome := solve(t, in, 0); outcome.Bound > 0.000035 || outcome.Limit != lp.PrecisionLimit {
			t.Errorf("%v: %+v", lengths, outcome)
		}
	}
}
