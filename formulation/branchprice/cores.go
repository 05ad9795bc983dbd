package branchprice

import (
	"context"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/lp"
)

// cores lets several searches take turns on so many cores. Nearly all their time goes to LPs and to pricing, so each
// of those waits for a core. All the searches then advance until the time is up, and the last one has every core.
type cores chan struct{}

func (c cores) acquire() { c <- struct{}{} }
func (c cores) release() { <-c }

// queuedPricer waits for a core before each call.
type queuedPricer struct {
	setpack.Pricer
	cores cores
}

func (p queuedPricer) Price(ctx context.Context, problem *setpack.PricingProblem) float64 {
	p.cores.acquire()
	defer p.cores.release()
	return p.Pricer.Price(ctx, problem)
}

// queuedSolver opens engines that wait for a core before each run.
type queuedSolver struct {
	lp.Solver
	cores cores
}

func (s queuedSolver) Open() (lp.Engine, error) {
	engine, err := s.Solver.Open()
	if err != nil {
		return nil, err
	}
	return queuedEngine{engine, s.cores}, nil
}

// Settings and WithSettings pass on those of the solver, so that a search can take over its log.
func (s queuedSolver) Settings() lp.Settings {
	if solver, ok := s.Solver.(lp.Configurable); ok {
		return solver.Settings()
	}
	return lp.Settings{}
}

func (s queuedSolver) WithSettings(settings lp.Settings) (lp.Solver, error) {
	solver, err := lp.Configure(s.Solver, settings)
	if err != nil {
		return nil, err
	}
	return queuedSolver{solver, s.cores}, nil
}

type queuedEngine struct {
	lp.Engine
	cores cores
}

func (e queuedEngine) Run(ctx context.Context, m *lp.Model, opts lp.Options) (lp.Result, error) {
	e.cores.acquire()
	defer e.cores.release()
	return e.Engine.Run(ctx, m, opts)
}
