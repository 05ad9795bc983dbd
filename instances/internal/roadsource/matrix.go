package roadsource

import (
	"fmt"
	"math"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
)

// MaxMatrixSide repeats the limit of package roads, to refuse before the memory is spent.
const MaxMatrixSide = 4_000

func readMatrix(j *input.JSON) [][]float64 {
	first := true
	return input.Items(j, MaxMatrixSide, func(*input.JSON) []float64 {
		row := input.Items(j, MaxMatrixSide, readEntry)
		if first {
			// A matrix is square, so its first row tells its size.
			what := fmt.Sprintf("a matrix of %d rows", len(row))
			if err := memory.Check(what, 8*float64(len(row)*cap(row))); err != nil {
				j.Failf("%v", err)
			}
		}
		first = false
		return row
	})
}

// readEntry takes a value between -1 and 0 for 0. OSRM's rounding gives those for two places that almost coincide.
func readEntry(j *input.JSON) float64 {
	if j.Null() {
		return math.Inf(1)
	}
	x := j.Float()
	if -1 < x && x < 0 {
		return 0
	}
	return x
}
