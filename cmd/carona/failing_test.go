package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/commute"
	commutepruning "github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/ridematch"
	ridematchpruning "github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// mainWithFailingMethods is the command with one more method, "failing", which ends as if its solver had failed.
func mainWithFailingMethods() {
	err := errors.Join(
		warmstart.RegisterExact("failing", fail[ridematchpruning.Pruned, ridematch.Solution]),
		warmstart.RegisterExact("failing", fail[commutepruning.Pruned, commute.Solution]),
	)
	if err != nil {
		panic(err)
	}
	main()
}

//nolint:unparam // RegisterExact fixes the results.
func fail[P, S any](_ context.Context, _ *P, start *S, _ formulation.Options) (*S, formulation.Outcome, error) {
	return start, formulation.Outcome{}, fmt.Errorf("%w: on purpose", lp.ErrFailed)
}
