package cover

import (
	"context"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
)

// optimise improves the cluster's stops by two integer programs, each of which starts from the choice so far.
func (c *cluster) optimise(ctx context.Context, solver lp.Solver, opts lp.Options) error {
	if !c.fewest {
		half, cancel := parallel.ShareTime(ctx, 2)
		defer cancel()
		var err error
		c.fewest, err = c.solve(half, solver, c.coveringModel(), opts)
		if err != nil {
			return err
		}
	}
	proven, err := c.solve(ctx, solver, c.medianModel(), opts)
	c.leastWalking = c.fewest && proven
	return err
}

// model is an integer program whose first variables are, by site, yₛ: whether it is a stop.
type model struct {
	*lp.Model
	start []float64
	// added is Σ yₛ over the sites that are not open already.
	added lp.Expr
}

func (c *cluster) newModel() *model {
	m := &model{Model: lp.NewModel("stops", lp.Minimize)}
	for s := range c.sites {
		y := m.Binary("")
		if c.open[s] {
			m.SetBounds(y, 1, 1)
		} else {
			m.added = append(m.added, lp.Term{Var: y, Coef: 1})
		}
		m.start = append(m.start, indicator(c.isStop[s]))
	}
	return m
}

// coveringModel minimises the stops that are added, such that Σ yₛ >= 1 over each person's options.
func (c *cluster) coveringModel() *model {
	m := c.newModel()
	m.SetObjective(m.added, 0)
	for _, options := range c.people {
		var reachable lp.Expr
		for _, o := range options {
			reachable = append(reachable, lp.Term{Var: lp.Var(o.Site), Coef: 1})
		}
		m.AtLeast("", reachable, 1)
	}
	return m
}

// medianModel minimises the walking, with no more stops than now. For someone whose options are 1 to K, the nearest
// first, zₖ is 1 if none of the first k is a stop: zₖ >= zₖ₋₁ - yₖ, with z₀ = 1 and z_K = 0. They walk
// d₁ + Σ (dₖ₊₁ - dₖ) zₖ, and the constant d₁ is left out.
func (c *cluster) medianModel() *model {
	m := c.newModel()
	count := 0.0
	for _, term := range m.added {
		count += m.start[term.Var]
	}
	m.AtMost("", m.added, count)
	for _, options := range c.people {
		var before lp.Expr // -zₖ₋₁, unless that is the constant z₀
		unserved := true
		for k, o := range options {
			row := append(lp.Expr{{Var: lp.Var(o.Site), Coef: 1}}, before...)
			unserved = unserved && !c.isStop[o.Site]
			if k+1 < len(options) {
				z := m.AddVar(lp.Variable{Upper: 1, Cost: options[k+1].Metres - o.Metres})
				m.start = append(m.start, indicator(unserved))
				row = append(row, lp.Term{Var: z, Coef: 1})
				before = lp.Expr{{Var: z, Coef: -1}}
			}
			m.AtLeast("", row, indicator(k == 0))
		}
	}
	return m
}

// solve takes the stops of a model's best solution, and reports whether that is proven optimal.
func (c *cluster) solve(ctx context.Context, solver lp.Solver, m *model, opts lp.Options) (bool, error) {
	if ctx.Err() != nil {
		return false, nil //nolint:nilerr // running out of time is no failure
	}
	opts.Start = m.start
	result, err := lp.Solve(ctx, solver, m.Model, opts)
	if err != nil || !result.HasSolution() {
		return false, err
	}
	for s := range c.sites {
		c.isStop[s] = result.Values[s] > 0.5
	}
	return result.Status == lp.Optimal, nil
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
