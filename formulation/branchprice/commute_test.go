package branchprice_test

import (
	"math"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchprice"
	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestBoundsForServingTheMostAreOnTheProfit(t *testing.T) {
	in := testkit.Avenue()
	in.Goal = commute.Served
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	opts := formulation.Options{Solver: testkit.HiGHS(t), Progress: func(profit, bound float64) {
		if profit > testkit.AvenueOptimum+1e-6 || bound > 15 && !math.IsInf(bound, 1) { // all the fares are 15
			t.Errorf("the progress is %v and %v", profit, bound)
		}
	}}
	check := func(s *commute.Solution, outcome formulation.Outcome, err error) {
		t.Helper()
		profit := commute.Check(in, s).Objective
		if err != nil || math.Abs(outcome.Bound-profit) > 1e-6 || *outcome.MostServed != 3 {
			t.Errorf("the profit is %v, and the outcome %+v, %v", profit, outcome, err)
		}
	}
	check(branchprice.Commute(t.Context(), pruned, nil, opts))
	check(testkit.Must(hubflow.Build(t.Context(), pruned)).Solve(t.Context(), nil, opts))
}
