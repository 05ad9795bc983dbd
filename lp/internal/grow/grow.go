// Package grow grows the long slices of a model.
package grow

import "slices"

// Append doubles a full slice. Left to append, a large one grows by a quarter, and is copied five times over.
func Append[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items))
	}
	return append(items, item)
}
