package roads

import (
	"fmt"
	"math"

	"github.com/carona/carona/internal/input"
)

// FromMatrix returns the graph that has an arc for each finite entry of metres,
// off the diagonal. Its nodes have no coordinates. seconds may be nil.
func FromMatrix(metres, seconds [][]float64) (*Graph, error) {
	size := len(metres)
	if size == 0 || size > maxMatrixSide {
		const cause = "a matrix has 1 to %d rows, not %d; give a larger map as roads"
		return nil, input.At("distance", cause, maxMatrixSide, size)
	}
	if err := checkMatrix("distance", metres, size, lengthMistake); err != nil {
		return nil, err
	}
	if seconds != nil {
		if err := checkMatrix("time", seconds, size, timeMistake); err != nil {
			return nil, err
		}
	}
	if err := checkMemory(size, size*(size-1)); err != nil {
		return nil, err
	}
	arcs := make([]Arc, 0, size*(size-1))
	for from, row := range metres {
		for to, length := range row {
			if from == to || math.IsInf(length, 1) {
				continue
			}
			arc := Arc{From: from, To: to, Metres: length}
			if seconds != nil && !math.IsInf(seconds[from][to], 1) {
				arc.Seconds, arc.HasSeconds = seconds[from][to], true
			}
			arcs = append(arcs, arc)
		}
	}
	return newGraph("", size, nil, arcs), nil
}

func checkMatrix(name string, matrix [][]float64, size int, mistake func(float64) string) error {
	if len(matrix) != size {
		return input.At(name, "it has %d rows, but the distance matrix has %d", len(matrix), size)
	}
	for i, row := range matrix {
		if len(row) != size {
			place := fmt.Sprintf("%s[%d]", name, i)
			return input.At(place, "the row has %d entries, but the matrix has %d rows", len(row), size)
		}
		for j, x := range row {
			if math.IsInf(x, 1) {
				continue
			}
			if cause := mistake(x); cause != "" {
				return input.At(fmt.Sprintf("%s[%d][%d]", name, i, j), "%s", cause)
			}
		}
	}
	return nil
}
