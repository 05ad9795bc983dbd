// Package sealed lets a public type carry an internal one without showing its fields.
package sealed

// Box is what such a public type is defined as.
type Box[T any] struct{ content *T }

// New returns a box of the type B.
func New[B ~struct{ content *T }, T any](content *T) *B { return &B{content} }

// Open returns what is in a box.
func Open[B ~struct{ content *T }, T any](box *B) *T { return Box[T](*box).content }
