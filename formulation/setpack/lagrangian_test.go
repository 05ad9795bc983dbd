package setpack

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// A solver can't make a bound wrong: it holds for duals that are slightly off, of the wrong sign, or huge.
func TestTheLagrangianBoundHoldsForAnyDuals(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.ForAll(t, 100, rapid.OneOf(setProblems, routeProblems(1), routeProblems(3)), func(t *rapid.T, l *listed) {
		w := solvedRoot(t, &l.Problem, solver)
		defer w.close()
		w.pricers.pricers[0] = rapid.SampledFrom([]Pricer{l, jointPricer{l}}).Draw(t, "pricer")
		if err := w.addCutRounds(t.Context(), nodeEffort{exact: true, cuts: nodeCuts}); err != nil {
			t.Fatal(err)
		}
		optimum := l.optimum()
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "noise"), 0))
		for _, noise := range []float64{0, 1e-3, 1, 10, 1e3, 1e15} {
			duals := slices.Clone(w.result.Duals)
			for range 3 {
				duals[random.IntN(len(duals))] += noise * random.NormFloat64()
			}
			r := newPricingRound(&w.master, duals)
			if err := r.price(t.Context(), w.pricers, 0); err != nil {
				t.Fatal(err)
			}
			if r.bound() < optimum-1e-10 {
				t.Fatalf("with a noise of %v the bound is %v, but the optimum is %v", noise, r.bound(), optimum)
			}
		}
	})
}

// Any large profits on the two required items give the optimum as the bound, but for rounding.
func TestTheLagrangianBoundAllowsForItsRounding(t *testing.T) {
	l := triangle()
	l.Items = []Item{{Prize: 0.1, Required: true}, {Prize: 0.7, Required: true}, {}}
	l.Fleet = []int{1}
	l.columns = []Column{{Items: []int32{0, 1}, Cost: 0.3}}
	w := solvedRoot(t, &l.Problem, testkit.HiGHS(t))
	defer w.close()
	for exponent := range 60 {
		large := math.Pow(1.7, float64(exponent))
		duals := make([]float64, len(w.result.Duals))
		duals[0], duals[1] = -large, -large/3
		r := newPricingRound(&w.master, duals)
		if err := r.price(t.Context(), w.pricers, 0); err != nil {
			t.Fatal(err)
		}
		if r.bound() < l.optimum() {
			t.Errorf("with duals of %v the bound is %v, but the optimum is %v", large, r.bound(), l.optimum())
		}
	}
}

func TestTheMasterIsScaledIntoTheSolversRange(t *testing.T) {
	for _, size := range []float64{1e-9, 1, 1e15} {
		l := triangle()
		for i := range l.Items {
			l.Items[i].Prize *= size
			l.columns[i].Cost *= size
		}
		l.MaxCost *= size
		l.Rows = []Row{{Cost: 1, Upper: 2 * size}}
		w := solvedRoot(t, &l.Problem, testkit.HiGHS(t))
		for v := range lp.Var(w.model.NumVars()) {
			if cost := math.Abs(w.model.Variable(v).Cost); cost > maxLargestCost {
				t.Errorf("at the size %v, the LP has a cost of %v", size, cost)
			}
		}
		if !tolerance.Equal(w.node.value, 18*size) || !tolerance.Equal(w.node.bound, 18*size) {
			t.Errorf("at the size %v, the LP is worth %v and its bound is %v", size, w.node.value, w.node.bound)
		}
		w.close()
	}
}
