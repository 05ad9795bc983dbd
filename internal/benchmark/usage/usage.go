// Package usage holds what the benchmarks share.
package usage

import (
	"os"
	"slices"
)

// PeakMegabytes returns the most memory that a finished process held, or NaN where the system does not say.
func PeakMegabytes(process *os.ProcessState) float64 { return peakBytes(process) / 1e6 }

// Median returns the middle of some values.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
