package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
)

// carpool is a basic or a rich instance, to be solved part by part.
// Its columns have the instance's own numbers for drivers and passengers.
type carpool struct {
	// linked has, by driver, the passengers who must be in their part.
	linked     [][]int32
	passengers int
	newMaster  func(*part) *master
}

// solve returns columns that are never worse than the start, even with an error.
func (c carpool) solve(
	ctx context.Context, start []setpack.Column, opts formulation.Options,
) ([]setpack.Column, formulation.Outcome, error) {
	var masters []*master
	for _, p := range splitIntoParts(c.linked, c.passengers) {
		masters = append(masters, c.newMaster(p))
	}
	// The parts' relative gaps add up to that of the whole only if their values have one sign.
	losesValue := func(m *master) bool { return m.valueOf(m.ownColumns(start)) < 0 }
	if opts.Certify || opts.Gap > 0 && slices.ContainsFunc(masters, losesValue) {
		masters = []*master{c.newMaster(wholePart(len(c.linked), c.passengers))}
	}
	if len(masters) > 1 {
		return solveSideBySide(ctx, masters, start, opts)
	}
	m := masters[0]
	result, outcome, err := m.solve(ctx, m.ownColumns(start), opts)
	return m.instanceColumns(result, start), outcome, err
}

// solveSideBySide gives each part its own search. Their results do not depend on how they share the cores.
func solveSideBySide(
	ctx context.Context, masters []*master, start []setpack.Column, opts formulation.Options,
) ([]setpack.Column, formulation.Outcome, error) {
	if opts.Solver == nil {
		solver, err := highs.Load()
		if err != nil {
			return start, formulation.Outcome{Bound: lp.Inf, LPBound: math.NaN()}, err
		}
		opts.Solver = solver
	}
	shared := make(cores, parallel.Threads(opts.Threads))
	opts.Solver = queuedSolver{opts.Solver, shared}
	progress := newTotalProgress(masters, opts.Progress)
	columns := make([][]setpack.Column, len(masters))
	outcomes := make([]formulation.Outcome, len(masters))
	errs := make([]error, len(masters))
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// Every part begins, even if ctx has ended, so that each has an outcome.
	_ = parallel.For(context.WithoutCancel(ctx), len(masters), len(masters), func(_, n int) {
		m, own := masters[n], opts
		newPricer := m.NewPricer
		m.NewPricer = func() setpack.Pricer { return queuedPricer{newPricer(), shared} }
		own.Progress = func(value, bound float64) { progress.update(n, value, bound) }
		var result setpack.Result
		result, outcomes[n], errs[n] = m.solve(ctx, m.ownColumns(start), own)
		columns[n] = m.instanceColumns(result, start)
		// The best solution may keep this part as it is, and improve only the others.
		outcomes[n].MostServed = new(max(result.MaxCount, m.countOf(result.Columns)))
		outcomes[n].Bound = min(outcomes[n].Bound, m.trivialBound())
		if errs[n] != nil || outcomes[n].Bound == -lp.Inf {
			stop()
		}
	})
	return slices.Concat(columns...), totalOutcome(outcomes), cmp.Or(errs...)
}

func totalOutcome(outcomes []formulation.Outcome) formulation.Outcome {
	total := formulation.Outcome{MostServed: new(0)}
	for _, o := range outcomes {
		total.Bound += o.Bound
		total.LPBound += o.LPBound
		*total.MostServed += min(*o.MostServed, math.MaxInt32)
		total.Nodes += o.Nodes
		total.Cuts += o.Cuts
		if total.Limit == "" || total.Limit == lp.GapLimit { // any other limit says more
			total.Limit = cmp.Or(o.Limit, total.Limit)
		}
	}
	total.Bound = number.ToMillimetre(total.Bound)
	if total.Bound == -lp.Inf { // the other parts were stopped because one has no solution
		total.Limit = ""
	}
	return total
}

// totalProgress adds up the progress of the parts.
type totalProgress struct {
	mutex          sync.Mutex
	values, bounds []float64
	report         func(objective, bound float64)
}

func newTotalProgress(masters []*master, report func(objective, bound float64)) *totalProgress {
	p := &totalProgress{report: report}
	for _, m := range masters {
		p.values = append(p.values, math.NaN())
		p.bounds = append(p.bounds, m.trivialBound())
	}
	return p
}

func (p *totalProgress) update(part int, value, bound float64) {
	if p.report == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.values[part] = value
	p.bounds[part] = min(p.bounds[part], bound)
	var totalValue, totalBound float64
	for n := range p.values {
		totalValue += p.values[n]
		totalBound += p.bounds[n]
	}
	p.report(number.ToMillimetre(totalValue), number.ToMillimetre(totalBound))
}
