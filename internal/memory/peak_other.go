//go:build !unix

package memory

import (
	"math"
	"os"
)

// PeakBytes returns the most memory that a finished process held, or NaN where the system does not say.
func PeakBytes(*os.ProcessState) float64 { return math.NaN() }
