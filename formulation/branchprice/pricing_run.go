package branchprice

import (
	"context"

	"github.com/carona/carona/formulation/setpack"
)

// nodesPerPoll spreads the cost of asking whether the context has ended.
const nodesPerPoll = 256

// pricingRun is one call of a pricer: its problem, and how much of its effort is spent.
// It takes passengers by their numbers in the instance.
type pricingRun struct {
	*part
	ctx     context.Context
	problem *setpack.PricingProblem
	driver  int
	nodes   int
	stopped bool
	items   []int32
}

func (r *pricingRun) begin(ctx context.Context, problem *setpack.PricingProblem) {
	r.ctx = ctx
	r.problem = problem
	r.driver = r.drivers[problem.Group]
	r.nodes = 0
	r.stopped = false
}

func (r *pricingRun) profit(passenger int32) float64 {
	return r.problem.ItemProfits[r.itemOf[passenger]]
}

// cutPenalty is what the cuts charge for a passenger, beside those who have been pushed.
func (r *pricingRun) cutPenalty(passenger int32) float64 {
	return r.problem.RankOneCuts.Penalty(r.itemOf[passenger])
}

func (r *pricingRun) push(passenger int32) { r.problem.RankOneCuts.Push(r.itemOf[passenger]) }
func (r *pricingRun) pop(passenger int32)  { r.problem.RankOneCuts.Pop(r.itemOf[passenger]) }

func (r *pricingRun) addColumn(passengers []int32, detour int64, value float64) {
	r.items = r.appendItems(r.items[:0], passengers)
	r.problem.AddColumn(r.items, float64(detour), value)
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
