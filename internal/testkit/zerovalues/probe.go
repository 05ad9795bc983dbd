// Package zerovalues calls the whole public API with zero values, which must give a default or an error, and never a
// panic or a silent nothing. Its test writes the table of functions and types from the source, so none is forgotten.
package zerovalues

import (
	"context"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"
)

// Probe tries each function, and each method of each type, and returns what goes wrong. The keys are names such as
// "lp/mps.Write", and a type is given as a pointer to its zero value. log is told of each call before it is made,
// in case that ends the process.
func Probe(functions, types map[string]any, log io.Writer) (calls int, faults []string) {
	p := &prober{samples: newSamples(), log: log}
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		p.function(name, functions[name])
	}
	for _, name := range slices.Sorted(maps.Keys(types)) {
		kind := reflect.TypeOf(types[name]).Elem()
		if kind.Kind() != reflect.Func { // a nil function is no value to call
			p.methods("zero "+name, func() reflect.Value { return reflect.New(kind) })
		}
	}
	return p.calls, p.faults
}

type prober struct {
	samples map[reflect.Type]func() any
	log     io.Writer
	calls   int
	faults  []string
}

// filling is a way to make up the arguments of a call. In each, whatever is not a pointer is zero.
type filling string

const (
	nilPointers  filling = "nil pointers"
	zeroPointees filling = "pointers to zero values"
	// withSamples has a valid instance, model or graph, so that the call gets as far as its options.
	withSamples filling = "a sample and zero options"
)

func (p *prober) function(name string, function any) {
	if _, skipped := notCalled[name]; skipped {
		return
	}
	if function == nil {
		function = instantiated[name]
	}
	if function == nil {
		p.faults = append(p.faults, name+" is generic, and is missing from the table of instantiated functions")
		return
	}
	f := reflect.ValueOf(function)
	p.callable(name, func() reflect.Value { return f })
	if !p.takesSample(f.Type()) {
		return
	}
	results := p.call(name, f, withSamples)
	if len(results) == 0 || failed(results) {
		return
	}
	p.judgeSearch(name, results)
	if made := results[0]; made.Kind() == reflect.Pointer && !made.IsNil() {
		p.methods("the result of "+name, func() reflect.Value { return made })
	}
}

func (p *prober) methods(name string, receiver func() reflect.Value) {
	kind := receiver().Type()
	for m := range kind.NumMethod() {
		method := name + "." + kind.Method(m).Name
		if _, skipped := notCalled[strings.TrimPrefix(method, "zero ")]; !skipped {
			p.callable(method, func() reflect.Value { return receiver().Method(m) })
		}
	}
}

// callable tries a function or method. One that has no error to return is like a slice: it may panic on an index that
// is out of range, or on a nil pointer.
func (p *prober) callable(name string, function func() reflect.Value) {
	kind := function().Type()
	if returnsError(kind) {
		p.call(name, function(), nilPointers)
	}
	if returnsError(kind) || !takesIndex(kind) {
		p.call(name, function(), zeroPointees)
	}
}

// call returns nil if the function panics.
func (p *prober) call(name string, function reflect.Value, how filling) []reflect.Value {
	name = fmt.Sprintf("%s, with %s", name, how)
	fmt.Fprintln(p.log, name)
	p.calls++
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	kind := function.Type()
	var arguments []reflect.Value
	for _, parameter := range parameters(kind) {
		arguments = append(arguments, p.argument(ctx, parameter, how, returnsError(kind)))
	}
	defer func() {
		if cause := recover(); cause != nil {
			firstLine, _, _ := strings.Cut(fmt.Sprint(cause), "\n")
			p.faults = append(p.faults, fmt.Sprintf("%s: panic: %s", name, firstLine))
		}
	}()
	results := function.Call(arguments)
	if how != withSamples && isSilentNothing(results) {
		p.faults = append(p.faults, name+": it returns neither a result nor an error")
	}
	if ctx.Err() != nil {
		p.faults = append(p.faults, name+": it does not end by itself")
	}
	return results
}

func (p *prober) argument(ctx context.Context, kind reflect.Type, how filling, mayBeNil bool) reflect.Value {
	switch kind {
	case reflect.TypeFor[context.Context]():
		return reflect.ValueOf(ctx)
	case reflect.TypeFor[io.Writer]():
		return reflect.ValueOf(io.Discard)
	case reflect.TypeFor[io.Reader]():
		return reflect.ValueOf(strings.NewReader(""))
	}
	switch {
	case how == withSamples && p.samples[kind] != nil:
		return reflect.ValueOf(p.samples[kind]())
	case kind.Kind() == reflect.Pointer && (how == zeroPointees || !mayBeNil):
		return reflect.New(kind.Elem())
	case kind.Kind() == reflect.Func && !mayBeNil:
		return doNothing(kind)
	}
	return reflect.Zero(kind)
}

// judgeSearch requires that a heuristic or exact method does some work on a sample.
func (p *prober) judgeSearch(name string, results []reflect.Value) {
	if !strings.HasPrefix(name, "heuristics/") && !strings.HasPrefix(name, "formulation/") {
		return
	}
	for n, result := range results[:len(results)-1] {
		if result.IsZero() {
			p.faults = append(p.faults, fmt.Sprintf("%s, with %s: result %d is zero, with no error", name, withSamples, n))
		}
	}
}

func (p *prober) takesSample(function reflect.Type) bool {
	if !returnsError(function) && takesIndex(function) {
		return false
	}
	return slices.ContainsFunc(parameters(function), func(kind reflect.Type) bool { return p.samples[kind] != nil })
}
