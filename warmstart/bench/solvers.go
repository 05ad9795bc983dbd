package bench

import "github.com/carona/carona/warmstart"

const defaultSolver = "highs"

// solversOf returns the solvers that a method runs with, each of which loads. The default is chosen here and not in
// the run, so that a run made without HiGHS is not reused once HiGHS is installed.
func (p *plan) solversOf(m Method, needsSolver bool) ([]string, error) {
	asked := firstGiven(m.Solvers, p.spec.Solvers)
	solvers := firstGiven(asked, []string{defaultSolver})
	for _, solver := range solvers {
		_, err := warmstart.LoadSolver(solver)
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
