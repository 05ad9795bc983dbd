package lptest

import (
	"math"
	"math/rand/v2"

	"github.com/carona/carona/lp"
)

// knapsack has the optimum 21 + 10 at (0, 1, 1, 1); its relaxation gives 22 + 10.
func knapsack() *lp.Model {
	m := lp.NewModel("knapsack", lp.Maximize)
	var value, weight lp.Expr
	for _, item := range [][2]float64{{8, 5}, {11, 7}, {6, 4}, {4, 3}} {
		take := m.Binary("")
		value, weight = value.Plus(item[0], take), weight.Plus(item[1], take)
	}
	m.SetObjective(value, 10)
	m.AtMost("weight", weight, 14)
	return m
}

// marketSplit is a program of Cornuéjols and Dawande that no solver proves in
// hours. With slack, solutions abound and one is returned; without, there are
// few or none.
func marketSplit(slack bool) (m *lp.Model, start []float64) {
	const rows, columns = 7, 60
	random := rand.New(rand.NewPCG(1, 1))
	m = lp.NewModel("market split", lp.Minimize)
	m.SetConstant(1000)
	for range columns {
		m.Binary("")
	}
	start = make([]float64, columns)
	for range rows {
		var share lp.Expr
		total := 0.0
		for v := range lp.Var(columns) {
			coef := float64(random.IntN(100))
			share, total = share.Plus(coef, v), total+coef
		}
		if slack {
			share = share.Plus(1, m.AddVar(lp.Variable{Upper: lp.Inf, Cost: 1}))
			start = append(start, math.Floor(total/2))
		}
		m.Equal("", share, math.Floor(total/2))
	}
	return m, start
}

// randomProgram has a few integer variables with small ranges, and every kind of row.
func randomProgram(random *rand.Rand) *lp.Model {
	small := func() float64 { return float64(random.IntN(9) - 4) }
	m := lp.NewModel("random", lp.Sense(random.IntN(2)))
	m.SetConstant(small() / 2)
	for range 1 + random.IntN(5) {
		lower := float64(random.IntN(4) - 2)
		m.AddVar(lp.Variable{Kind: lp.Integer, Lower: lower, Upper: lower + float64(random.IntN(4)), Cost: small() / 2})
	}
	for range random.IntN(4) {
		var e lp.Expr
		for v := range lp.Var(m.NumVars()) {
			e = e.Plus(small(), v)
		}
		side := small()
		sides := [][2]float64{{-lp.Inf, side}, {side, lp.Inf}, {side, side},
			{side, side + 3}, {-lp.Inf, lp.Inf}}[random.IntN(5)]
		m.Range("", sides[0], e, sides[1])
	}
	return m
}

// enumerate returns the optimum of a randomProgram, or NaN if it is infeasible.
func enumerate(m *lp.Model, point []float64) float64 {
	if len(point) == m.NumVars() {
		if m.Check(point) != nil {
			return math.NaN()
		}
		return m.Objective(point)
	}
	best, v := math.NaN(), m.Variable(lp.Var(len(point)))
	for x := v.Lower; x <= v.Upper; x++ {
		value := enumerate(m, append(point, x))
		if math.IsNaN(best) || m.Sense() == lp.Maximize && value > best || m.Sense() == lp.Minimize && value < best {
			best = value
		}
	}
	return best
}
