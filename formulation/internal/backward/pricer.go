package backward

import (
	"context"
	"math"

	"github.com/carona/carona/formulation/setpack"
)

// parallelFrom is how many riders are worth more than one thread.
const parallelFrom = 64

// Pricer finds routes for the master. An item is a rider of the graph, and a group is one of the pruned instance's
// vehicles. The result does not depend on the threads.
type Pricer struct {
	request
	// forward is nil if the graph has no mirror.
	backward, forward *sweep
	// isSymmetric is set while the mirror would have the very same labels, so that one sweep can stand for both.
	isSymmetric bool
	// table and starts keep their memory from one request to the next.
	table  completionTable
	starts routeStarts
}

// NewPricer returns a pricer for one goroutine, which may start so many.
func NewPricer(g *Graph, threads int) *Pricer {
	if len(g.riders) < parallelFrom {
		threads = 1
	}
	p := &Pricer{}
	p.backward = newSweep(g, &p.request, threads)
	if g.mirror != nil {
		p.forward = newSweep(g.mirror, &p.request, threads)
	}
	return p
}

// Price is PriceAll for one group.
func (p *Pricer) Price(ctx context.Context, q *setpack.PricingProblem) float64 {
	if _, finished := p.PriceAll(ctx, []*setpack.PricingProblem{q}); finished {
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// PriceAll adds the best route at each rider. It finishes only if the effort is enough to keep every label.
// If the labels outgrow their limit or the memory, it adds the routes that it has, and gives up.
func (p *Pricer) PriceAll(ctx context.Context, problems []*setpack.PricingProblem) (excess float64, finished bool) {
	p.begin(problems, problems[0].Effort)
	s := p.backward
	if p.forward != nil {
		forward := p.meetHalfway(ctx)
		if !s.hasStopped(ctx) {
			s.joinHalves(ctx, p.starts.collect(forward))
		}
	} else {
		if s.limited && p.level == byEverything && p.table.update(ctx, s) {
			s.table = &p.table
		}
		s.finish(ctx)
	}
	if ctx.Err() != nil {
		return 0, false
	}
	excess = s.addColumns(problems)
	for _, q := range problems {
		q.GaveUp = s.gaveUp
	}
	return excess, s.isExact() && (p.forward == nil || p.isSymmetric || p.forward.isExact())
}

// begin takes in some pricing problems.
func (p *Pricer) begin(problems []*setpack.PricingProblem, effort int) {
	p.request = newRequest(p.backward.Graph, problems, effort)
	if !problems[0].Continues {
		p.table.forget()
	}
	p.backward.reset()
	p.backward.openArcsFor(problems[0], false)
	p.isSymmetric = p.backward.isSymmetric && isSymmetric(problems[0])
	if p.forward != nil && !p.isSymmetric {
		p.forward.reset()
		p.forward.openArcsFor(problems[0], true)
	}
}
