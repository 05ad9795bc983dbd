package filetest

import (
	"strings"
	"testing"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// The optimum is 21. The relaxation gives 22, with c at a half.
const knapsack = "max: 8 a + 11 b + 6 c + 4 d; weight: 5 a + 7 b + 4 c + 3 d <= 14; bin a, b, c, d;"

func TestOptionsReachTheSolverAndWeakOnesProveNothing(t *testing.T) {
	m := testkit.Must(model.Read(strings.NewReader(knapsack), "f")).Model
	highs, lpsolve := testkit.HiGHS(t), testkit.LPSolve(t)
	for _, c := range []struct {
		solver      lp.Solver
		name, value string
		status      lp.Status
		limit       lp.Limit
	}{
		{highs, "presolve", "off", lp.Optimal, ""},
		{highs, "mip_feasibility_tolerance", "1e-8", lp.Optimal, ""},
		{highs, "time_limit", "0", lp.NoSolution, lp.TimeLimit},
		{highs, "mip_feasibility_tolerance", "0.01", lp.Feasible, lp.PrecisionLimit},
		{highs, "presolve_rule_off", "0", lp.Feasible, lp.PrecisionLimit},
		{lpsolve, "bb_floorfirst", "1", lp.Optimal, ""},
		{lpsolve, "mip_gap_abs", "5", lp.Feasible, lp.PrecisionLimit},
	} {
		var log strings.Builder
		settings := lp.Settings{Options: map[string]string{c.name: c.value}, Log: &log}
		solver := testkit.Must(lp.Configure(c.solver, settings))
		r, err := lp.Solve(t.Context(), solver, m, lp.Options{})
		if err != nil || r.Status != c.status || r.Limit != c.limit || r.Bound < 21 || log.Len() == 0 {
			t.Errorf("%s=%s gives %+v, %v, and the log %q", c.name, c.value, r, err, &log)
		}
		log.Reset()
		quiet, split := lp.SplitLog(solver)
		again := testkit.Must(lp.Solve(t.Context(), quiet, m, lp.Options{}))
		if split == nil || log.Len() > 0 || again.Status != c.status {
			t.Errorf("%s=%s without its log gives %+v, and the log %q", c.name, c.value, again, &log)
		}
	}
}

func TestOptionsThatWouldEscapeTheBridgeAreRefused(t *testing.T) {
	for _, name := range []string{"threads", "log_file", "write_model_file", "solution_file", "nonsense"} {
		settings := lp.Settings{Options: map[string]string{name: "1"}}
		if _, err := lp.Configure(testkit.HiGHS(t), settings); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
