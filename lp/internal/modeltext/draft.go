package modeltext

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/grow"
)

// The limits on a model that is read.
const (
	maxVars     = 20_000_000
	maxRows     = 20_000_000
	maxNonzeros = 100_000_000
	// maxWarnings keeps a file that repeats a quirk from flooding the screen.
	maxWarnings = 10
)

// Draft gathers a model from a file, which gives its parts in any order.
type Draft struct {
	*input.Stream
	ModelName string
	Sense     lp.Sense
	Constant  float64
	Vars      []lp.Variable
	Rows      []lp.Constraint

	varOf          Index
	rows, nonzeros int
	warnings       []string
	unshown        int
}

// NewDraft returns an empty model that is to be read from s.
func NewDraft(s *input.Stream) *Draft { return &Draft{Stream: s} }

// Find returns the variable of a name, if there is one yet.
func (d *Draft) Find(name []byte) (lp.Var, bool) {
	v, ok := d.varOf.Find(name)
	return lp.Var(v), ok
}

// Var returns the variable of a name. A new one is continuous and not negative.
func (d *Draft) Var(name []byte) (lp.Var, error) {
	if v, ok := d.Find(name); ok {
		return v, nil
	}
	if len(d.Vars) == maxVars {
		return 0, d.Errorf("the model is over the limit of %d variables", maxVars)
	}
	if err := d.checkMemory(len(d.Vars) + 1); err != nil {
		return 0, err
	}
	v := d.varOf.Add(name)
	d.Vars = grow.Append(d.Vars, lp.Variable{Name: input.UTF8(d.varOf.Name(v)), Upper: lp.Inf})
	return lp.Var(v), nil
}

// CountRow is called for each row before it is stored.
func (d *Draft) CountRow() error {
	d.rows++
	if d.rows > maxRows {
		return d.Errorf("the model is over the limit of %d rows", maxRows)
	}
	return d.checkMemory(d.rows)
}

// CountTerm is called for each term before it is stored.
func (d *Draft) CountTerm() error {
	d.nonzeros++
	if d.nonzeros > maxNonzeros {
		return d.Errorf("the model is over the limit of %d nonzeros", maxNonzeros)
	}
	return d.checkMemory(d.nonzeros)
}

// checkMemory makes sure, each time that a count has grown by some thousands, that the lists have room to double.
func (d *Draft) checkMemory(count int) error {
	const (
		interval = 1 << 14
		// These cover a name and its slot in an index too.
		bytesPerVar     = 100
		bytesPerRow     = 100
		bytesPerNonzero = 16
	)
	if count%interval != 0 {
		return nil
	}
	bytes := float64(len(d.Vars))*bytesPerVar + float64(d.rows)*bytesPerRow + float64(d.nonzeros)*bytesPerNonzero
	if err := memory.Check("reading more of this model", 2*bytes); err != nil {
		return d.Errorf("%v", err)
	}
	return nil
}

// Warnf notes that other programs read the current line differently.
func (d *Draft) Warnf(format string, args ...any) {
	if len(d.warnings) == maxWarnings {
		d.unshown++
		return
	}
	d.warnings = append(d.warnings, d.Errorf(format, args...).Error())
}

// CheckBounds refuses a side that is infinite the wrong way.
func (d *Draft) CheckBounds(name string, lower, upper float64) error {
	if lower < lp.Inf && upper > -lp.Inf {
		return nil
	}
	return d.Errorf("%.40q would have to be infinite, with the bounds [%v, %v]; 1e20 and more count as infinity",
		name, lower, upper)
}

// Model returns the finished model and the warnings. It consumes the draft.
func (d *Draft) Model() (*lp.Model, []string, error) {
	if err := d.Finish(); err != nil {
		return nil, nil, err
	}
	d.foldConstant()
	d.foldIntegerCopies()
	m := lp.Assemble(d.ModelName, d.Sense, d.Vars, d.Rows)
	m.SetConstant(d.Constant)
	if err := m.Err(); err != nil { // A sum may have overflowed.
		return nil, nil, d.Errorf("%v", err)
	}
	if d.unshown > 0 {
		d.warnings = append(d.warnings, fmt.Sprintf("%s: and %d more warnings", d.Name, d.unshown))
	}
	return m, d.warnings, nil
}

// foldConstant undoes what the writers do to an objective constant.
func (d *Draft) foldConstant() {
	v, ok := d.Find([]byte(ConstantName))
	if !ok || int(v) != len(d.Vars)-1 {
		return
	}
	if last := d.Vars[v]; last.Lower != 1 || last.Upper != 1 || last.Kind != lp.Continuous {
		return
	}
	for _, row := range d.Rows {
		if slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return t.Var == v && t.Coef != 0 }) {
			return
		}
	}
	d.Constant, d.Vars = d.Constant+d.Vars[v].Cost, d.Vars[:v]
}

// Side returns a bound or right-hand side, in which solvers write infinity as a large number.
func Side(x float64) float64 {
	if math.Abs(x) >= 1e20 {
		return math.Copysign(lp.Inf, x)
	}
	return x
}

// MakeWhole makes a variable an integer, and keeps it semi if it is.
func MakeWhole(v *lp.Variable) {
	if v.Kind.Semi() {
		v.Kind = lp.SemiInteger
	} else {
		v.Kind = lp.Integer
	}
}

// MakeSemi lets a variable be 0, and keeps it whole if it is.
func MakeSemi(v *lp.Variable) {
	if v.Kind.Whole() {
		v.Kind = lp.SemiInteger
	} else {
		v.Kind = lp.SemiContinuous
	}
}
