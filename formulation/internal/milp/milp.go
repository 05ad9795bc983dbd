// Package milp has what the builders of the compact models share: their names and the checks of their input.
package milp

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/lp"
)

// maxNonzeros is the size of the largest model that is built. Solving one so
// large takes several gigabytes, and gets nowhere.
const maxNonzeros = 20_000_000

// bytesPerNonzero is what a built model takes, with its names and its share of the rows and variables.
const bytesPerNonzero = 70

// CheckSize refuses a model that is over the limit, or that would not fit in memory.
func CheckSize(size formulation.Size) error {
	if size.Nonzeros > maxNonzeros {
		return fmt.Errorf("%w: its model is over the limit of %d nonzeros", formulation.ErrTooLarge, maxNonzeros)
	}
	what := fmt.Sprintf("a model of %d nonzeros", size.Nonzeros)
	return memory.Check(what, bytesPerNonzero*float64(size.Nonzeros))
}

// ErrNotBuilt is the error of a zero Model.
var ErrNotBuilt = errors.New("the model did not come from Build")

// ErrNoSolution is the error of encoding nil.
var ErrNoSolution = errors.New("there is no solution to encode")

// CheckPoint refuses a point that has not one value for each variable of m, which is nil in a zero Model.
func CheckPoint(m *lp.Model, point []float64) error {
	if m == nil {
		return ErrNotBuilt
	}
	if len(point) != m.NumVars() {
		return fmt.Errorf("the point has %d values for %d variables", len(point), m.NumVars())
	}
	return nil
}

// Unknown returns the expression for something that the instance does not have. A model refuses a row that holds it.
func Unknown() lp.Expr { return lp.Sum(-1) }

// InRange reports whether every index is from 0 to count - 1.
func InRange(count int, indexes ...int) bool {
	for _, index := range indexes {
		if index < 0 || index >= count {
			return false
		}
	}
	return true
}

// Name joins a prefix and indexes with underscores.
func Name(prefix string, indexes ...int) string {
	text := append(make([]byte, 0, 48), prefix...)
	for _, index := range indexes {
		text = strconv.AppendInt(append(text, '_'), int64(index), 10)
	}
	return string(text)
}
