package filetest

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// Files bring every mix of kinds, bounds and statuses, which the two solvers must see alike.
func TestTheBridgesAgreeOnAwkwardModels(t *testing.T) {
	highs, lpsolve := testkit.HiGHS(t), testkit.LPSolve(t)
	number := rapid.SampledFrom([]float64{1, -1, 0, 2.5, -3, 0.5, 4, 7, -6})
	seen := map[lp.Status]int{}
	testkit.ForAll(t, 2000, models(number, allKinds...), func(t *rapid.T, m *lp.Model) {
		for _, relax := range []bool{true, false} {
			opts := lp.Options{Relax: relax, MaxNodes: 2000} // unbounded integers can make a search endless
			a, errA := lp.Solve(t.Context(), highs, m, opts)
			b, errB := lp.Solve(t.Context(), lpsolve, m, opts)
			if errA != nil || errB != nil || a.Limit == "" && b.Limit == "" &&
				(a.Status != b.Status || a.HasSolution() && !near(a.Objective, b.Objective, 1e-5)) {
				t.Errorf("relaxed %v, %s:\nHiGHS: %s at %v, %v\nlp_solve: %s at %v, %v", relax,
					show(m), a.Status, a.Objective, errA, b.Status, b.Objective, errB)
			}
			seen[b.Status]++
		}
	})
	if min(seen[lp.Optimal], seen[lp.Infeasible], seen[lp.Unbounded]) < 100 {
		t.Errorf("the statuses were %v", seen)
	}
}
