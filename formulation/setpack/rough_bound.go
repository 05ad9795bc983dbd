package setpack

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"
)

const (
	// roughBoundFrom is how many items make a full search so slow that a rough bound is worth having first.
	roughBoundFrom = 400
	// maxRoughRounds is the most rounds of pricing that the looser relaxation gets.
	maxRoughRounds = 40
)

// RoughPricer is a Pricer that can also search a far looser relaxation, and does so quickly whatever the duals.
type RoughPricer interface {
	Pricer
	// PriceRoughly is given problems that have the same item profits. It returns a bound on the total excess of any
	// columns that fit in one solution, as a [JointPricer] does, or +Inf. It also returns the relaxation's best columns.
	// They need not be allowed, as they only guide the choice of duals.
	PriceRoughly(ctx context.Context, problems []*PricingProblem) (columns []Column, excess float64)
}

// boundRoughly gives a large root the bound of the looser relaxation, long before a full search would end. It generates
// that relaxation's columns for a proximal master, which is of no other use afterwards.
func (w *worker) boundRoughly(ctx context.Context, pricer RoughPricer, p *proximalMaster, little float64) error {
	defer addElapsed(&w.stats.pricingTime, time.Now())
	for range maxRoughRounds {
		r, err := w.priceRoughly(ctx, pricer, p.solve())
		if err != nil || math.IsInf(r.jointBound, 1) {
			return err
		}
		p.trim(2 * w.poolSize())
		if p.addColumns(r.columns) == 0 || r.jointBound < little {
			break
		}
	}
	return w.shrinkDuals(ctx, pricer, p.solve())
}

// shrinkDuals lowers the profits of all items for as long as the excess that is left falls by more than that costs.
func (w *worker) shrinkDuals(ctx context.Context, pricer RoughPricer, duals []float64) error {
	const firstShare, lastShare = 0.002, 0.1
	before := math.Inf(1)
	for share := firstShare; share < lastShare; share *= 2 {
		shrunk := slices.Clone(duals)
		for i := range w.in.Items {
			shrunk[i] *= 1 - share
		}
		r, err := w.priceRoughly(ctx, pricer, shrunk)
		if err != nil || r.bound() >= before {
			return err
		}
		before = r.bound()
	}
	return nil
}

// priceRoughly tightens the node's bound, and returns a round that has the relaxation's columns.
func (w *worker) priceRoughly(ctx context.Context, pricer RoughPricer, duals []float64) (*pricingRound, error) {
	w.stats.pricingRounds++
	r := newPricingRound(&w.master, duals)
	r.jointBound = w.in.minReducedProfit() * float64(w.in.totalCopies)
	for _, batch := range r.jointProblems(r.groups, w.in.minReducedProfit()) {
		columns, excess := pricer.PriceRoughly(ctx, batch)
		r.jointBound += r.lagrangian.costScale * excess
		for k := range columns {
			c := &columns[k]
			if err := w.in.identify(c); err != nil {
				return nil, fmt.Errorf("the rough column %v of group %d: %w", c.Items, c.Group, err)
			}
			r.columns = append(r.columns, c)
		}
	}
	w.tightenBound(r)
	return r, nil
}
