package main

import (
	"fmt"

	"github.com/carona/carona/internal/benchmark/reference"
)

// rounding is that of a table with four decimals.
const rounding = 1e-4

// contradiction compares a run with a known solution and a known bound.
func contradiction(r reference.Row, m measurement) error {
	best, bound := r.Value("optimum", "best"), r.Value("optimum", "bound")
	switch {
	case m.Bound != nil && m.gain(best, *m.Bound) > rounding:
		return fmt.Errorf("%s on %s: the bound %v cuts off the known solution %v", m.Method, m.Instance, *m.Bound, best)
	case m.Objective != nil && m.gain(*m.Objective, bound) > rounding:
		return fmt.Errorf("%s on %s: the objective %v passes the known bound %v", m.Method, m.Instance, *m.Objective, bound)
	}
	return nil
}
