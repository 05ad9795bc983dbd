package bench

import (
	"fmt"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lpsolve"
)

const defaultSolver = "highs"

// loadSolver returns nil for "", which leaves the choice to the pipeline.
func loadSolver(name string) (lp.Solver, error) {
	switch name {
	case "":
		return nil, nil
	case "highs":
		return highs.Load()
	case "lpsolve":
		return lpsolve.Load()
	}
	return nil, fmt.Errorf("unknown solver %q; use highs or lpsolve", name)
}

// solversOf returns the solvers that a method runs with, each of which loads. The default is chosen here and not in
// the run, so that a run made without HiGHS is not reused once HiGHS is installed.
func (p *plan) solversOf(m Method, needsSolver bool) ([]string, error) {
	asked := firstGiven(m.Solvers, p.spec.Solvers)
	solvers := firstGiven(asked, []string{defaultSolver})
	for _, solver := range solvers {
		_, err := loadSolver(solver)
		if err != nil && asked == nil && !needsSolver {
			p.warnf("%q runs without a solver, so it may prove less: %v", m.Name, err)
			return []string{""}, nil
		}
		if err != nil {
			return nil, err
		}
	}
	return solvers, nil
}

// recordedSolver is the name of a solver in a run's settings. Stored campaigns have no name for HiGHS in the runs of
// "search". The name is part of a run's id, so it stays out, or those runs would be made again.
func recordedSolver(method, solver string) string {
	if method == "search" && solver == defaultSolver {
		return ""
	}
	return solver
}
