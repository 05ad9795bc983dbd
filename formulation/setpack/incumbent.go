package setpack

import (
	"cmp"
	"math"

	"github.com/carona/carona/internal/tolerance"
)

// incumbent is the best solution so far. Its value is -Inf until there is one.
type incumbent struct {
	columns []*Column
	value   float64
}

// evaluate returns the value of some columns that fit together, or -Inf if they are no solution.
func (in *instance) evaluate(columns []*Column) float64 {
	var value tolerance.Sum
	value.Add(in.Constant)
	covered := make([]int, len(in.Items))
	for _, c := range columns {
		value.Add(-c.Cost)
		for _, i := range c.Items {
			value.Add(in.Items[i].Prize)
			covered[i]++
		}
	}
	for i, item := range in.Items {
		if item.Required && covered[i] < in.copies[i] {
			return math.Inf(-1)
		}
	}
	if !in.meetsSideRows(columns) {
		return math.Inf(-1)
	}
	return value.Value()
}

// updateIncumbent takes some columns that fit together as the incumbent, if they are a better solution.
func (t *tree) updateIncumbent(columns []*Column) {
	if value := t.in.evaluate(columns); value > t.incumbent.value {
		t.incumbent = incumbent{columns, value}
		t.report()
	}
}

// target is the least value that would beat the incumbent.
func (t *tree) target() float64 {
	value := t.incumbent.value
	switch {
	case math.IsInf(value, -1):
		return t.in.worstValue()
	case t.in.Integral:
		return value + 1
	}
	return value + cmp.Or(t.in.Tolerance, tolerance.Gap(value))
}

// cutoff is the least bound that is worth exploring, given the gap that the caller accepts.
func (t *tree) cutoff() float64 {
	value := t.incumbent.value
	if math.IsInf(value, -1) || t.opts.Gap == 0 {
		return t.target()
	}
	// The gap is measured from the smallest that |value| can become, so that once it is reached it stays reached.
	size := value
	if size < 0 {
		size = max(-t.bound(), 0)
	}
	return max(t.target(), value+t.opts.Gap*size)
}

// objectiveRange is more than the distance from the constant to the value of any solution, since each column has at
// least one item.
func (in *instance) objectiveRange() float64 {
	total := 1.0
	for i, item := range in.Items {
		total += float64(in.copies[i]) * (math.Abs(item.Prize) + in.costCeiling())
	}
	return total
}

// worstValue is below the value of any solution. A node whose bound is below it has no solution.
func (in *instance) worstValue() float64 {
	return in.Constant - in.objectiveRange() - tolerance.Gap(in.Constant)
}
