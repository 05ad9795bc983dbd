package zerovalues

import (
	"reflect"
	"slices"
)

var errorType = reflect.TypeFor[error]()

// parameters leaves out a variadic one.
func parameters(function reflect.Type) []reflect.Type {
	kinds := slices.Collect(function.Ins())
	if function.IsVariadic() {
		return kinds[:len(kinds)-1]
	}
	return kinds
}

func returnsError(function reflect.Type) bool {
	return function.NumOut() > 0 && function.Out(function.NumOut()-1) == errorType
}

// takesIndex reports whether a function takes a whole number, or a slice whose length must match something.
func takesIndex(function reflect.Type) bool {
	return slices.ContainsFunc(parameters(function), func(kind reflect.Type) bool {
		zero := reflect.Zero(kind)
		return zero.CanInt() || kind.Kind() == reflect.Slice
	})
}

func failed(results []reflect.Value) bool {
	last := results[len(results)-1]
	return last.Type() == errorType && !last.IsNil()
}

// isSilentNothing reports whether a function that returns a pointer and an error has returned nothing but zeros.
func isSilentNothing(results []reflect.Value) bool {
	if len(results) < 2 || results[0].Kind() != reflect.Pointer || results[len(results)-1].Type() != errorType {
		return false
	}
	return !slices.ContainsFunc(results, func(result reflect.Value) bool { return !result.IsZero() })
}

// doNothing returns a function of some type that returns zeros.
func doNothing(function reflect.Type) reflect.Value {
	return reflect.MakeFunc(function, func([]reflect.Value) []reflect.Value {
		var results []reflect.Value
		for kind := range function.Outs() {
			results = append(results, reflect.Zero(kind))
		}
		return results
	})
}
