package warmstart

import (
	"fmt"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lpsolve"
)

// LoadSolver loads "highs" or "lpsolve", by that name. The default is HiGHS.
func LoadSolver(name string) (lp.Solver, error) {
	switch name {
	case "highs", "":
		return highs.Load()
	case "lpsolve":
		return lpsolve.Load()
	}
	return nil, fmt.Errorf("unknown solver %q; use highs or lpsolve", name)
}
