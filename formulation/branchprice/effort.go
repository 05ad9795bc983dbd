package branchprice

import (
	"context"

	"github.com/carona/carona/formulation/setpack"
)

// nodesPerPoll spreads the cost of asking whether the context has ended.
const nodesPerPoll = 256

// pricingRun is one call of a pricer: its problem, and how much of its effort is spent.
type pricingRun struct {
	ctx     context.Context
	problem *setpack.PricingProblem
	nodes   int
	stopped bool
}

// visit counts a node of the search, and reports whether the search may go on.
func (r *pricingRun) visit() bool {
	r.nodes++
	if r.nodes == r.problem.Effort || r.nodes%nodesPerPoll == 0 && r.ctx.Err() != nil {
		r.stopped = true
	}
	return !r.stopped
}

// charge returns what the master pays for a column of the given cost, which a branch may have raised.
func (r *pricingRun) charge(cost float64) float64 {
	if cost > r.problem.MinCost {
		return cost
	}
	return r.problem.MinCost
}
