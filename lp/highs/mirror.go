package highs

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/lp"
)

// mirror remembers what HiGHS holds, so that a re-solve sends only what changed.
type mirror struct {
	model                    *lp.Model
	cost, colLower, colUpper []float64
	rowLower, rowUpper       []float64
	kinds                    []int32
}

// block is a run of new rows or columns in compressed sparse form.
type block struct {
	cost, lower, upper []float64
	start, index       []int32
	value              []float64
}

// edits are new costs and bounds for existing rows or columns.
type edits struct {
	set                []int32
	cost, lower, upper []float64
}

// changes turns the mirrored model into the current one.
type changes struct {
	reload             bool
	sense              int32
	constant           float64
	cols, rows         block
	colEdits, rowEdits edits
	kinds              []int32 // nil if unchanged
}

// update returns the changes since the last call and takes them as applied.
func (mr *mirror) update(m *lp.Model, relax bool) (*changes, error) {
	if max(m.NumVars(), m.NumRows(), m.NumNonzeros()) > math.MaxInt32 {
		return nil, fmt.Errorf("%w: HiGHS holds at most %d variables, rows or nonzeros", lp.ErrFailed, math.MaxInt32)
	}
	c := &changes{reload: m != mr.model, sense: senseMinimize, constant: m.Constant()}
	if m.Sense() == lp.Maximize {
		c.sense = senseMaximize
	}
	if c.reload {
		*mr = mirror{model: m}
	}
	c.cols = newColumnEntries(m, len(mr.cost), len(mr.rowLower))
	mr.updateColumns(m, relax, c)
	mr.updateRows(m, c)
	return c, nil
}

func (mr *mirror) updateColumns(m *lp.Model, relax bool, c *changes) {
	old, kindsChanged := len(mr.cost), false
	added := m.NumVars() - old
	c.cols.cost = make([]float64, 0, added)
	c.cols.lower = make([]float64, 0, added)
	c.cols.upper = make([]float64, 0, added)
	mr.kinds = slices.Grow(mr.kinds, added)
	for j := range m.NumVars() {
		v := m.Variable(lp.Var(j))
		if j >= old {
			c.cols.cost = append(c.cols.cost, v.Cost)
			c.cols.lower = append(c.cols.lower, v.Lower)
			c.cols.upper = append(c.cols.upper, v.Upper)
			mr.kinds = append(mr.kinds, 0)
		} else if v.Cost != mr.cost[j] || v.Lower != mr.colLower[j] || v.Upper != mr.colUpper[j] {
			mr.cost[j] = v.Cost
			mr.colLower[j] = v.Lower
			mr.colUpper[j] = v.Upper
			c.colEdits.add(j, v.Cost, v.Lower, v.Upper)
		}
		var kind int32
		if v.Kind == lp.Integer && !relax {
			kind = 1
		}
		kindsChanged = kindsChanged || kind != mr.kinds[j]
		mr.kinds[j] = kind
	}
	mr.cost = append(mr.cost, c.cols.cost...)
	mr.colLower = append(mr.colLower, c.cols.lower...)
	mr.colUpper = append(mr.colUpper, c.cols.upper...)
	if kindsChanged {
		c.kinds = slices.Clone(mr.kinds)
	}
}

func (mr *mirror) updateRows(m *lp.Model, c *changes) {
	old := len(mr.rowLower)
	added := m.NumRows() - old
	c.rows.lower = make([]float64, 0, added)
	c.rows.upper = make([]float64, 0, added)
	c.rows.start = make([]int32, 0, added)
	if old == 0 {
		c.rows.index = make([]int32, 0, m.NumNonzeros())
		c.rows.value = make([]float64, 0, m.NumNonzeros())
	}
	for i := range m.NumRows() {
		row := m.Constraint(lp.Row(i))
		if i >= old {
			c.rows.lower = append(c.rows.lower, row.Lower)
			c.rows.upper = append(c.rows.upper, row.Upper)
			c.rows.start = append(c.rows.start, int32(len(c.rows.index)))
			for _, t := range row.Terms {
				c.rows.index = append(c.rows.index, int32(t.Var))
				c.rows.value = append(c.rows.value, t.Coef)
			}
		} else if row.Lower != mr.rowLower[i] || row.Upper != mr.rowUpper[i] {
			mr.rowLower[i], mr.rowUpper[i] = row.Lower, row.Upper
			c.rowEdits.add(i, 0, row.Lower, row.Upper)
		}
	}
	mr.rowLower = append(mr.rowLower, c.rows.lower...)
	mr.rowUpper = append(mr.rowUpper, c.rows.upper...)
}

// newColumnEntries gathers by column the terms that new variables have in old
// rows. Rows are in variable order, so those terms are their tails.
func newColumnEntries(m *lp.Model, oldVars, oldRows int) block {
	visit := func(each func(row, column int, coef float64)) {
		for i := range oldRows {
			terms := m.Constraint(lp.Row(i)).Terms
			for k := len(terms) - 1; k >= 0 && int(terms[k].Var) >= oldVars; k-- {
				each(i, int(terms[k].Var)-oldVars, terms[k].Coef)
			}
		}
	}
	start := make([]int32, m.NumVars()-oldVars+1)
	visit(func(_, column int, _ float64) { start[column+1]++ })
	for j := 1; j < len(start); j++ {
		start[j] += start[j-1]
	}
	nonzeros, next := start[len(start)-1], slices.Clone(start)
	b := block{start: start, index: make([]int32, nonzeros), value: make([]float64, nonzeros)}
	visit(func(row, column int, coef float64) {
		b.index[next[column]], b.value[next[column]] = int32(row), coef
		next[column]++
	})
	return b
}

func (e *edits) add(index int, cost, lower, upper float64) {
	e.set = append(e.set, int32(index))
	e.cost = append(e.cost, cost)
	e.lower = append(e.lower, lower)
	e.upper = append(e.upper, upper)
}

// apply sends the changes to HiGHS.
func (c *changes) apply(in *instance) {
	a, h := in.api, in.handle
	cols, rows := &c.cols, &c.rows
	if c.reload {
		status := a.passLp(h, count(cols.lower), count(rows.lower), count(rows.index), formatRowwise,
			c.sense, c.constant, cols.cost, cols.lower, cols.upper,
			rows.lower, rows.upper, rows.start, rows.index, rows.value)
		in.expect("load the model", status)
	} else {
		c.applyIncrement(in)
	}
	if c.kinds != nil {
		in.expect("mark the integers", a.changeIntegrality(h, 0, count(c.kinds)-1, c.kinds))
	}
}

func (c *changes) applyIncrement(in *instance) {
	a, h := in.api, in.handle
	in.expect("set the objective constant", a.changeOffset(h, c.constant))
	if e := &c.colEdits; len(e.set) > 0 {
		in.expect("change costs", a.changeCosts(h, count(e.set), e.set, e.cost))
		in.expect("change bounds", a.changeColBounds(h, count(e.set), e.set, e.lower, e.upper))
	}
	if e := &c.rowEdits; len(e.set) > 0 {
		in.expect("change row bounds", a.changeRowBounds(h, count(e.set), e.set, e.lower, e.upper))
	}
	if b := &c.cols; len(b.lower) > 0 {
		in.expect("add variables",
			a.addCols(h, count(b.lower), b.cost, b.lower, b.upper, count(b.index), b.start, b.index, b.value))
	}
	if b := &c.rows; len(b.lower) > 0 {
		in.expect("add rows", a.addRows(h, count(b.lower), b.lower, b.upper, count(b.index), b.start, b.index, b.value))
	}
}

func count[T any](items []T) int32 { return int32(len(items)) }
