package setpack

import (
	"context"
	"slices"
	"time"

	"github.com/carona/carona/lp"
)

const (
	// maxWarmUpRounds is the most rounds of a warm-up at one level of effort.
	maxWarmUpRounds = 30
	// warmUpShare ends a level: it is what the new columns may still gain, as a share of the incumbent's cost.
	warmUpShare = 0.005
)

// warmUp gives the root a good pool before its first LP, by generating columns for the proximal master. It prices with
// rising effort, until the pricers have finished, and so given a bound, and have little more to offer.
func (w *worker) warmUp(ctx context.Context, root *node, solution []*Column) error {
	w.load(root)
	p := newProximalMaster(&w.master, solution)
	little := warmUpShare * totalCost(solution)
	for level := firstEffort; ; level *= effortGrowth {
		r, err := w.warmUpAt(ctx, p, level, little)
		switch {
		case err != nil:
			return err
		case r.gaveUp || lp.Stopped(ctx) != "":
			return errStopped
		case len(r.open) == 0 || level > maxEffort:
			p.trim(w.poolSize())
			root.columns = distinct(slices.Concat(solution, p.columns()))
			return nil
		}
		pricer, isRough := w.pricers.pricers[0].(RoughPricer)
		if isRough && level == firstEffort && len(w.in.Items) >= roughBoundFrom && !w.in.keepsProof {
			if err := w.boundRoughly(ctx, pricer, p.clone(), little); err != nil {
				return err
			}
		}
	}
}

// warmUpAt prices with one effort until the new columns gain little, and returns the last round.
func (w *worker) warmUpAt(ctx context.Context, p *proximalMaster, effort int, little float64) (*pricingRound, error) {
	defer addElapsed(&w.stats.pricingTime, time.Now())
	for round := 1; ; round++ {
		r := newPricingRound(&w.master, p.solve())
		w.stats.pricingRounds++
		if err := r.price(ctx, w.pricers, effort); err != nil {
			return nil, err
		}
		w.tightenBound(r)
		p.trim(2 * w.poolSize())
		added := p.addColumns(r.columns)
		w.stats.columns += added
		if added == 0 || round == maxWarmUpRounds || r.jointEstimate < little || r.gaveUp || ctx.Err() != nil {
			return r, nil
		}
	}
}

func totalCost(columns []*Column) float64 {
	total := 0.0
	for _, c := range columns {
		total += c.Cost
	}
	return total
}
