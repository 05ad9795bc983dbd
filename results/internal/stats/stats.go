// Package stats has the intervals and paired tests of a report. A figure that does not exist is NaN.
package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// MeanAndDeviation returns the mean and the sample's standard deviation, which is exactly 0 if all values are the same.
func MeanAndDeviation(values []float64) (mean, deviation float64) {
	switch {
	case len(values) == 0:
		return math.NaN(), math.NaN()
	case len(values) == 1:
		return values[0], math.NaN()
	case slices.Min(values) == slices.Max(values):
		return values[0], 0
	}
	return stat.MeanStdDev(values, nil)
}

// Median returns the middle of some values, or the mean of the middle two.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// Margin returns half the width of the Student-t interval for the mean of n values.
func Margin(deviation float64, n int, confidence float64) float64 {
	if n < 2 {
		return math.NaN()
	}
	return student(n).Quantile((1+confidence)/2) * stat.StdErr(deviation, float64(n))
}

func student(n int) distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: float64(n - 1)} }

// PairedT returns the two-sided p-value of Student's test that differences have a mean of 0.
func PairedT(differences []float64) float64 {
	mean, deviation := MeanAndDeviation(differences)
	if !(deviation > 0) {
		return math.NaN()
	}
	return 2 * student(len(differences)).CDF(-math.Abs(mean)/stat.StdErr(deviation, float64(len(differences))))
}

// maxExact is the most differences for which the signed-rank test counts every choice of signs.
const maxExact = 200

// Wilcoxon returns the two-sided p-value of the signed-rank test. Zeros are dropped, and ties share their mean rank.
func Wilcoxon(differences []float64) float64 {
	if len(differences) == 0 {
		return math.NaN()
	}
	ranks, positive := doubledRanks(differences)
	total, squares := 0, 0.0
	for _, rank := range ranks {
		total += rank
		squares += float64(rank) * float64(rank)
	}
	least := min(positive, total-positive)
	if len(ranks) > maxExact {
		return min(1, 2*distuv.Normal{Mu: float64(total) / 2, Sigma: math.Sqrt(squares) / 2}.CDF(float64(least)))
	}
	// atMost[s] is the chance that the ranks so far with a plus sign sum to s or less.
	atMost := slices.Repeat([]float64{1}, least+1)
	for _, rank := range ranks {
		for sum := least; sum >= 0; sum-- {
			atMost[sum] /= 2
			if sum >= rank {
				atMost[sum] += atMost[sum-rank] / 2
			}
		}
	}
	return min(1, 2*atMost[least])
}

// doubledRanks doubles each rank so that those of ties are whole. It also sums those of the positive differences.
func doubledRanks(differences []float64) (ranks []int, positive int) {
	sorted := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	slices.SortFunc(sorted, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	for first, end := 0, 0; first < len(sorted); first = end {
		for end < len(sorted) && math.Abs(sorted[end]) <= math.Abs(sorted[first])*(1+1e-9) {
			end++
		}
		for _, d := range sorted[first:end] {
			ranks = append(ranks, first+1+end)
			if d > 0 {
				positive += first + 1 + end
			}
		}
	}
	return ranks, positive
}

// Holm adjusts p-values for there being several tests, by Holm's step-down method.
func Holm(p []float64) []float64 {
	var order []int
	for n, value := range p {
		if !math.IsNaN(value) {
			order = append(order, n)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted, floor := slices.Clone(p), 0.0
	for place, n := range order {
		floor = max(floor, min(1, float64(len(order)-place)*p[n]))
		adjusted[n] = floor
	}
	return adjusted
}
