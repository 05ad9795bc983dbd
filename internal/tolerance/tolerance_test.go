package tolerance

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestSumsEncloseTheExactValue(t *testing.T) {
	factors := rapid.Float64Range(1e-6, 1e9)
	rapid.Check(t, func(t *rapid.T) {
		const precision = 1000
		exact := new(big.Float).SetPrec(precision)
		var sum Sum
		var plain, magnitude float64
		terms := rapid.IntRange(1, 50).Draw(t, "terms")
		for range terms {
			a := factors.Draw(t, "a") * rapid.SampledFrom([]float64{-1, 1}).Draw(t, "sign")
			b := factors.Draw(t, "b")
			exact.Add(exact, new(big.Float).SetPrec(precision).Mul(big.NewFloat(a), big.NewFloat(b)))
			sum.Add(a * b)
			plain += a * b
			magnitude += math.Abs(a * b)
		}
		if big.NewFloat(sum.Lower()).Cmp(exact) > 0 || big.NewFloat(sum.Upper()).Cmp(exact) < 0 {
			t.Fatalf("%v is not between %v and %v", exact, sum.Lower(), sum.Upper())
		}
		mistake, _ := new(big.Float).Sub(exact, big.NewFloat(plain)).Float64()
		if math.Abs(mistake) > Rounding(terms, magnitude) {
			t.Fatalf("a plain sum is off by %v, and Rounding allows %v", mistake, Rounding(terms, magnitude))
		}
	})
}

func TestAnInfiniteTermMakesAnInfiniteSum(t *testing.T) {
	var sum Sum
	sum.Add(1)
	sum.Add(math.Inf(1))
	if !math.IsInf(sum.Lower(), 1) || !math.IsInf(sum.Upper(), 1) {
		t.Errorf("the sum is from %v to %v", sum.Lower(), sum.Upper())
	}
}

func TestEqual(t *testing.T) {
	for _, c := range []struct {
		figure, reference float64
		want              bool
	}{
		{1 + 9e-7, 1, true}, {1 + 2e-6, 1, false}, {1e12 + 900, 1e12, true}, {1e12 + 1100, 1e12, false},
		{math.Inf(1), math.Inf(1), true}, {1, math.Inf(1), false}, {math.NaN(), 1, false},
	} {
		if Equal(c.figure, c.reference) != c.want {
			t.Errorf("Equal(%v, %v) is not %v", c.figure, c.reference, c.want)
		}
	}
}

func TestTheStepIsTheCommonDivisorOfTheCosts(t *testing.T) {
	for want, costs := range map[Step][]float64{0.5: {1.5, -4, 0}, 1.0 / 3: {2.0 / 3, 1}, 0: {1, math.Pi, 1}} {
		var finder StepFinder
		for _, cost := range costs {
			finder.Add(cost)
		}
		if finder.Step() != want {
			t.Errorf("the step of %v is %v, not %v", costs, finder.Step(), want)
		}
	}
}

func TestABoundIsRoundedToTheNextPossibleCost(t *testing.T) {
	for _, c := range []struct {
		step        Step
		bound, want float64
	}{{1, 7.2, 8}, {1, 8 + 1e-7, 8}, {1, 9.1, 10}, {0, 9.1, 9.1}, {0, 10 - 1e-7, 10}} {
		if got := c.step.RoundBound(c.bound, 10); got != c.want {
			t.Errorf("with a step of %v, the bound %v becomes %v, not %v", c.step, c.bound, got, c.want)
		}
	}
	if cutoff := Step(1).Cutoff(10); cutoff <= 9 || cutoff >= 9.1 {
		t.Errorf("the cutoff under 10 is %v; it must admit 9 and little more", cutoff)
	}
}
