// Package model makes an LP or MPS file an instance like any other, with a
// solution by name and a check that names each violation.
package model

import (
	"errors"
	"fmt"

	"github.com/carona/carona/lp"
)

// Kind is the name of this problem in results.
const Kind = "model"

// Instance is a linear or mixed-integer program whose variables have distinct names.
type Instance struct {
	Name  string
	Model *lp.Model
	// Warnings has the places in its file that other programs read differently.
	Warnings []string
}

// Kind returns "model".
func (in *Instance) Kind() string { return Kind }

// Validate returns the first mistake in an instance that did not come from a file.
func (in *Instance) Validate() error {
	if in.Model == nil {
		return errors.New("the instance has no model")
	}
	if err := in.Model.Err(); err != nil {
		return err
	}
	_, err := in.index()
	return err
}

func (in *Instance) index() (map[string]lp.Var, error) {
	varOf := make(map[string]lp.Var, in.Model.NumVars())
	for v := range lp.Var(in.Model.NumVars()) {
		name := in.Model.Variable(v).Name
		varOf[name] = v
		if len(varOf) <= int(v) {
			return varOf, fmt.Errorf("two variables have the name %.40q", name)
		}
	}
	return varOf, nil
}

// Solution names the values of a point, which has one per variable.
func (in *Instance) Solution(point []float64) *Solution {
	s := &Solution{Values: make([]Value, len(point))}
	for v, x := range point {
		s.Values[v] = Value{Name: in.Model.Variable(lp.Var(v)).Name, Value: x + 0}
	}
	return s
}
