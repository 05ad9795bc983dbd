// Package servedgoal hides the bonuses with which the exact methods for shuttles pursue the goal of serving the most.
//
// Those methods maximise a value that has a large bonus for each passenger. Their callers are told profits, which they
// can compare with the objective that Check gives. For any other goal, this package changes nothing.
package servedgoal

import (
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

// Options returns those for a method that maximises the value. It allows no gap, which could hide a whole passenger.
func Options(objective pruning.Objective, opts formulation.Options) formulation.Options {
	if objective.Bonus == 0 {
		return opts
	}
	opts.Gap = 0
	if progress := opts.Progress; progress != nil {
		opts.Progress = func(value, bound float64) { progress(objective.Profits(value, bound)) }
	}
	return opts
}

// Outcome converts what such a method returns with a solution, which may be nil. MostServed is then the most that any
// plan serves. Bound is on the profit of the plans that serve so many, and is +Inf until the solution is one of them.
func Outcome(objective pruning.Objective, s *commute.Solution, outcome formulation.Outcome) formulation.Outcome {
	if objective.Bonus == 0 {
		return outcome
	}
	outcome.LPBound = math.NaN()
	if math.IsInf(outcome.Bound, -1) {
		return outcome
	}
	served := -1
	if s != nil {
		served = 0
		for _, route := range s.Routes {
			served += len(route.Passengers)
		}
	}
	most, profit := objective.Split(outcome.Bound)
	outcome.MostServed = &most
	outcome.Bound = profit
	if most > served {
		outcome.Bound = math.Inf(1)
	}
	return outcome
}
