package input

import (
	"fmt"
	"reflect"

	"github.com/carona/carona/internal/memory"
)

// memoryInterval is how many bytes of text a reader takes between two looks at the memory that is left.
// What a reader builds from so little is too small to matter.
const memoryInterval = 1 << 20

var errMemory = fmt.Errorf("%w: what has been read so far fills what this process may use", memory.ErrInsufficient)

// memoryWatch stops a reader whose results are filling the memory, whatever their format.
type memoryWatch struct{ lastLook int64 }

// check is told how far into its text the reader is.
func (w *memoryWatch) check(offset int64) error {
	if offset-w.lastLook < memoryInterval {
		return nil
	}
	w.lastLook = offset
	if memory.Low() {
		return errMemory
	}
	return nil
}

// checkAppend returns an error if a slice is full, and the larger copy that append would make does not fit.
func checkAppend[T any](items []T) error {
	const (
		fewItems = 1 << 14
		growth   = 1.25
	)
	if len(items) < cap(items) || len(items) < fewItems {
		return nil
	}
	bytes := growth * float64(len(items)) * float64(reflect.TypeFor[T]().Size())
	return memory.Check(fmt.Sprintf("a list of over %d items", len(items)), bytes)
}
