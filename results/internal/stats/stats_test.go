package stats

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

func near(t testkit.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// The differences are those of Student's sleep data, whose results are in every textbook.
func TestStudentsOwnExample(t *testing.T) {
	sleep := []float64{1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4}
	mean, deviation := MeanAndDeviation(sleep)
	near(t, "the mean", mean, 1.58, 1e-12)
	near(t, "the 95% margin", Margin(deviation, 10, 0.95), 0.8798858, 1e-6)
	near(t, "the 98% quantile", Margin(math.Sqrt(10), 10, 0.98), 2.821, 1e-3)
	near(t, "the t-test", PairedT(sleep), 0.002833, 1e-6)
	near(t, "Wilcoxon, with nine signs alike", Wilcoxon(sleep), 2.0/512, 1e-15)
}

func TestTooLittleToSay(t *testing.T) {
	_, deviation := MeanAndDeviation([]float64{3})
	for _, figure := range []float64{
		deviation, Margin(1, 1, 0.95), PairedT([]float64{2}), PairedT([]float64{0.1, 0.1, 0.1}), Wilcoxon(nil),
	} {
		if !math.IsNaN(figure) {
			t.Errorf("got %v, want no figure", figure)
		}
	}
	near(t, "Wilcoxon of ties alone", Wilcoxon([]float64{0, 0}), 1, 0)
}

func TestWilcoxonAgreesWithTryingEverySign(t *testing.T) {
	values := rapid.SliceOfN(rapid.SampledFrom([]float64{-4, -3, -2, -1, 1, 2, 3, 4, 5, 6}), 1, 11)
	testkit.ForAll(t, 60, values, func(t *rapid.T, differences []float64) {
		ranks, observed := make([]float64, len(differences)), 0.0
		for n, d := range differences {
			ranks[n] = 0.5
			for _, other := range differences {
				ranks[n] += 0.5 + 0.5*max(-1, min(1, math.Abs(d)-math.Abs(other)))
			}
			observed += math.Copysign(ranks[n], d)
		}
		extreme := 0.0
		for signs := range 1 << len(ranks) {
			sum := 0.0
			for n, rank := range ranks {
				sum += rank * float64(signs>>n&1*2-1)
			}
			if math.Abs(sum) >= math.Abs(observed) {
				extreme++
			}
		}
		near(t, "p", Wilcoxon(differences), extreme/float64(int(1)<<len(ranks)), 1e-12)
	})
}

func TestWilcoxonsApproximationMeetsTheExactTest(t *testing.T) {
	var differences []float64
	for n := range maxExact {
		differences = append(differences, float64(n)-88.25)
	}
	near(t, "p", Wilcoxon(append(differences, 0.01)), Wilcoxon(differences), 0.002)
}

func TestHolm(t *testing.T) {
	got := Holm([]float64{0.25, math.NaN(), 0.0625, 0.375})
	if !slices.Equal([]float64{got[0], got[2], got[3]}, []float64{0.5, 0.1875, 0.5}) || !math.IsNaN(got[1]) {
		t.Errorf("got %v", got)
	}
}
