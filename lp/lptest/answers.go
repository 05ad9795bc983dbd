package lptest

import (
	"math"
	"math/rand/v2"
	"sync"

	"github.com/carona/carona/lp"
)

func (s suite) statuses() {
	for _, kind := range []lp.Kind{lp.Continuous, lp.Integer} {
		for _, c := range []struct {
			name string
			want lp.Status
			rows func(m *lp.Model, x, y lp.Var)
		}{
			{"no rows", lp.Unbounded, func(*lp.Model, lp.Var, lp.Var) {}},
			{"ray", lp.Unbounded, func(m *lp.Model, x, y lp.Var) { m.AtMost("", lp.Sum(x).Plus(-1, y), 1) }},
			{"negative sum", lp.Infeasible, func(m *lp.Model, x, y lp.Var) { m.AtMost("", lp.Sum(x, y), -1) }},
			{"ray but no point", lp.Infeasible, func(m *lp.Model, x, y lp.Var) {
				m.AtLeast("", lp.Sum(x).Plus(-1, y), 1)
				m.AtMost("", lp.Sum(x).Plus(-1, y), 0)
			}},
			{"empty row", lp.Infeasible, func(m *lp.Model, _, _ lp.Var) { m.AtLeast("", nil, 1) }},
			{"crossed bounds", lp.Infeasible, func(m *lp.Model, x, _ lp.Var) { m.SetBounds(x, 2, 1) }},
			{"range", lp.Optimal, func(m *lp.Model, x, y lp.Var) { m.Range("", 1, lp.Sum(x, y), 4) }},
		} {
			m := lp.NewModel(c.name, lp.Maximize)
			variable := lp.Variable{Kind: kind, Upper: lp.Inf, Cost: 1}
			c.rows(m, m.AddVar(variable), m.AddVar(variable))
			session := s.session()
			for range 2 { // the first solve must leave the session sound
				if r := s.solveIn(s.Context(), session, m, lp.Options{}); r.Status != c.want {
					s.Errorf("%s, kind %d: got %s, want %s", c.name, kind, r.Status, c.want)
				}
			}
		}
	}
	empty := lp.NewModel("empty", lp.Minimize)
	empty.SetConstant(7)
	s.wantOptimum(s.solve(empty, lp.Options{}), 7)
}

func (s suite) duals() {
	for sense, sign := range map[lp.Sense]float64{lp.Maximize: 1, lp.Minimize: -1} {
		m := lp.NewModel("duals", sense)
		x, y := m.Continuous("x", 0, lp.Inf), m.Continuous("y", 0, lp.Inf)
		m.SetObjective(lp.Expr{}.Plus(3*sign, x).Plus(2*sign, y), 5)
		tight := m.AtMost("tight", lp.Expr{}.Plus(2, x, y), 7)
		loose := m.AtLeast("loose", lp.Sum(x), 1)
		for _, algorithm := range []lp.Algorithm{lp.Automatic, lp.PrimalSimplex, lp.DualSimplex, lp.InteriorPoint} {
			r := s.solve(m, lp.Options{Algorithm: algorithm})
			s.wantOptimum(r, 10.5*sign+5)
			if !near(r.Duals[tight], 1.5*sign) || !near(r.Duals[loose], 0) || !near(r.ReducedCosts[y], -sign) {
				s.Errorf("sense %d: duals %v, reduced costs %v", sense, r.Duals, r.ReducedCosts)
			}
		}
	}
}

func (s suite) relaxation() {
	m, session := knapsack(), s.session()
	for range 2 {
		s.wantOptimum(s.solveIn(s.Context(), session, m, lp.Options{Relax: true}), 32)
		r := s.solveIn(s.Context(), session, m, lp.Options{})
		s.wantOptimum(r, 31)
		if r.Duals != nil {
			s.Errorf("an integer program has the duals %v", r.Duals)
		}
	}
}

func (s suite) wantEnumerated(m *lp.Model, r lp.Result) {
	s.Helper()
	if want := enumerate(m, nil); !math.IsNaN(want) {
		s.wantOptimum(r, want)
	} else if r.Status != lp.Infeasible {
		s.Errorf("got %s, want infeasible", r.Status)
	}
}

func (s suite) randomPrograms() {
	random, session := rand.New(rand.NewPCG(1, 0)), s.session()
	for range 300 {
		m := randomProgram(random)
		s.wantEnumerated(m, s.solveIn(s.Context(), session, m, lp.Options{}))
	}
}

// semis pushes a semi variable from 1 upwards, or from -1 downwards, and then back towards 0.
func (s suite) semis() {
	for _, c := range []struct {
		kind                lp.Kind
		lower, upper, least float64
	}{
		{lp.SemiContinuous, 2.5, 10, 2.5}, {lp.SemiInteger, 2.5, 10, 3}, {lp.SemiContinuous, 2.5, lp.Inf, 2.5},
		{lp.SemiContinuous, 7, 1e9, 7}, {lp.SemiContinuous, -lp.Inf, -4, -4}, {lp.SemiContinuous, 0, 5, 1},
	} {
		m, sign := lp.NewModel("semi", lp.Minimize), math.Copysign(1, c.least)
		x := m.AddVar(lp.Variable{Kind: c.kind, Lower: c.lower, Upper: c.upper, Cost: sign})
		push := m.AtLeast("push", lp.Expr{}.Plus(sign, x), 1)
		s.wantOptimum(s.solve(m, lp.Options{}), sign*c.least)
		s.wantOptimum(s.solve(m, lp.Options{Start: []float64{math.Ceil(c.least)}}), sign*c.least)
		s.wantOptimum(s.solve(m, lp.Options{Relax: true}), 1)
		m.SetRowBounds(push, -1, lp.Inf)
		s.wantOptimum(s.solve(m, lp.Options{}), 0)
	}
}

// increments changes a model in every way between solves of one session.
func (s suite) increments() {
	random := rand.New(rand.NewPCG(2, 0))
	small := func() float64 { return float64(random.IntN(7) - 3) }
	for range 30 {
		m, session := randomProgram(random), s.session()
		for range 6 {
			s.wantEnumerated(m, s.solveIn(s.Context(), session, m, lp.Options{}))
			relaxed := s.solveIn(s.Context(), session, m, lp.Options{Relax: true})
			fresh := s.solve(m, lp.Options{Relax: true})
			if relaxed.Status != fresh.Status || fresh.HasSolution() && !near(relaxed.Objective, fresh.Objective) {
				s.Fatalf("the changed relaxation gives %s %v, but afresh %s %v",
					relaxed.Status, relaxed.Objective, fresh.Status, fresh.Objective)
			}
			anyVar := func() lp.Var { return lp.Var(random.IntN(m.NumVars())) }
			row := m.AtMost("", lp.Sum(anyVar()).Plus(small(), anyVar()), 3+small())
			anyRow := lp.Row(random.IntN(int(row) + 1))
			m.AddVar(lp.Variable{Kind: lp.Integer, Upper: 1, Cost: small()},
				lp.Entry{Row: anyRow, Coef: small()}, lp.Entry{Row: row, Coef: 1})
			m.SetCost(anyVar(), small())
			m.SetBounds(anyVar(), -1, float64(random.IntN(2)))
			m.SetRowBounds(lp.Row(random.IntN(m.NumRows())), -6+small(), 6+small())
			m.SetConstant(small())
		}
	}
}

func (s suite) bases() {
	m, _ := marketSplit(true)
	first := s.solve(m, lp.Options{Relax: true})
	again := s.solve(m, lp.Options{Relax: true, Basis: first.Basis})
	s.wantOptimum(again, first.Objective)
	if first.Iterations == 0 || again.Iterations != 0 {
		s.Errorf("took %d iterations cold, and %d from the optimal basis", first.Iterations, again.Iterations)
	}
	if r := s.solve(m, lp.Options{Relax: true, MaxIterations: 1}); r.Limit != lp.IterationLimit {
		s.Errorf("one iteration ended %s, with limit %q", r.Status, r.Limit)
	}
}

func (s suite) starts() {
	takes := s.solver.Capabilities().Starts
	for name, c := range map[string]struct {
		start []float64
		taken bool
	}{
		"feasible": {[]float64{1, 0, 0, 0}, takes}, "optimal": {[]float64{0, 1, 1, 1}, takes},
		"overweight": {[]float64{1, 1, 1, 1}, false}, "fractional": {[]float64{0.5, 0, 0, 0}, false},
		"short": {[]float64{1}, false}, "NaN": {[]float64{math.NaN(), 0, 0, 0}, false},
	} {
		r := s.solve(knapsack(), lp.Options{Start: c.start})
		s.wantOptimum(r, 31)
		if r.StartTaken != c.taken || (r.StartNote == "") != c.taken {
			s.Errorf("%s start: taken %v, note %q", name, r.StartTaken, r.StartNote)
		}
	}
	if r := s.solve(knapsack(), lp.Options{}); r.StartTaken || r.StartNote != "" {
		s.Errorf("no start: taken %v, note %q", r.StartTaken, r.StartNote)
	}
}

func (s suite) concurrency() {
	var group sync.WaitGroup
	for worker := range 4 {
		session := s.session()
		group.Go(func() {
			for round := range 10 {
				m := knapsack()
				m.SetConstant(float64(100 * worker))
				r, err := session.Solve(s.Context(), m, lp.Options{Threads: 1 + (worker+round)%3})
				if err != nil {
					s.Error(err)
				}
				s.wantOptimum(r, float64(21+100*worker))
			}
		})
	}
	group.Wait()
}

func (s suite) misuse() {
	session, broken := s.session(), knapsack()
	broken.SetCost(0, math.NaN())
	if _, err := session.Solve(s.Context(), broken, lp.Options{}); err == nil {
		s.Error("a NaN cost was accepted")
	}
	if _, err := session.Solve(s.Context(), knapsack(), lp.Options{Relax: true, Basis: &lp.Basis{}}); err == nil {
		s.Error("a basis of the wrong size was accepted")
	}
	s.wantOptimum(s.solveIn(s.Context(), session, knapsack(), lp.Options{}), 31)
	session.Close()
	session.Close()
	if _, err := session.Solve(s.Context(), knapsack(), lp.Options{}); err == nil {
		s.Error("a closed session solved")
	}
}
