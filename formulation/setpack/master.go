package setpack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/lp"
)

// errStopped means that the context ended, or that a pricer gave up.
var errStopped = errors.New("stopped")

// master is the LP of one node at a time:
//
//	maximise  prizes x carried - costs x columns
//	item i    the columns that hold i = carried[i] <= 1
//	group g   the columns of g <= its fleet
//	count     minCount <= the sum of carried <= maxCount
//	budget    costs x columns <= allowances x carried, if there is one
//	cuts
//
// What the decisions require is not imposed but fined, so the LP is never infeasible.
// The variables are carried, the count's shortfall, the budget's and the fleets', then the columns.
type master struct {
	problem *Problem
	session *lp.Session

	node     *node
	rules    *rules
	model    *lp.Model
	shares   [][]share      // of the node's cuts, by item or group row
	parities *SubsetRowCuts // in their place, for paths
	present  map[uint64]float64
	result   lp.Result
	// next is how the next solve starts.
	next     lp.Options
	interior bool

	loads   []int32
	entries []lp.Entry
}

func (m *master) groupRow(group int) lp.Row { return lp.Row(len(m.problem.Items) + group) }
func (m *master) countRow() lp.Row          { return m.groupRow(len(m.problem.Fleet)) }
func (m *master) budgetRow() lp.Row         { return m.countRow() + 1 }
func (m *master) firstCut() int             { return int(m.budgetRow()) + m.budgets() }
func (m *master) shortfall() lp.Var         { return lp.Var(len(m.problem.Items)) }
func (m *master) firstColumn() int          { return int(m.shortfall()) + 1 + m.budgets() + m.fleetShortfalls() }

// fleetShortfalls is how many groups a branch may require columns of.
func (m *master) fleetShortfalls() int {
	if m.problem.paths() {
		return len(m.problem.Fleet)
	}
	return 0
}

func (m *master) budgets() int { return len(m.problem.Rows) }

// prize is the objective coefficient of carried[item].
func (m *master) prize(item int) float64 {
	if m.rules.required[item] {
		return m.problem.Items[item].Prize + m.node.shortfallPrice
	}
	return m.problem.Items[item].Prize
}

// load builds the LP of a node, which the master then updates.
func (m *master) load(n *node) {
	m.node, m.rules = n, n.rules()
	m.model = lp.NewModel("master", lp.Maximize)
	m.addRows()
	inherited, positions := n.columns, n.basis
	n.columns, m.present = make([]*Column, 0, len(inherited)), make(map[uint64]float64, len(inherited))
	m.next = lp.Options{Algorithm: lp.DualSimplex}
	if positions != nil {
		m.next.Basis = &lp.Basis{Vars: slices.Clone(positions.Vars[:m.firstColumn()]), Rows: positions.Rows}
	}
	for j, c := range inherited {
		position := lp.AtLower
		if positions != nil && positions.Vars[m.firstColumn()+j] == lp.Basic {
			position = lp.Basic
		}
		switch {
		case m.rules.allows(c):
			m.addColumn(c, 0, lp.Inf)
		case slices.Contains(m.rules.taken, c):
			m.addColumn(c, 1, 1)
		case position == lp.Basic: // the basis needs it until it is pivoted out
			m.addColumn(c, 0, 0)
		default:
			continue
		}
		if positions != nil {
			m.next.Basis.Vars = append(m.next.Basis.Vars, position)
		}
	}
}

func (m *master) addRows() {
	var count lp.Expr
	constant := m.problem.Constant
	for i := range m.problem.Items {
		carried := m.model.AddVar(lp.Variable{Upper: 1, Cost: m.prize(i)})
		m.model.Equal("", lp.Expr{{Var: carried, Coef: -1}}, 0)
		count = count.Plus(float64(m.problem.weight(i)), carried)
		if m.rules.required[i] {
			constant -= m.node.shortfallPrice
		}
	}
	for g, fleet := range m.rules.mostUsed {
		m.model.AtMost("", nil, float64(fleet))
		constant -= m.rules.minCost[g]
	}
	shortfall := m.model.AddVar(lp.Variable{Upper: m.rules.minCount, Cost: -m.node.shortfallPrice})
	m.model.Range("", m.rules.minCount, count.Plus(1, shortfall), m.rules.maxCount)
	m.model.SetConstant(constant)
	m.addSideRows()
	m.addLeastFleets()

	m.shares, m.loads = make([][]share, m.countRow()), make([]int32, len(m.node.cuts))
	for k, c := range m.node.cuts {
		if m.model.AtMost("", nil, c.limit()); !m.problem.paths() {
			c.addShares(m.shares, k)
		}
	}
	if m.problem.paths() {
		m.parities = newParities(len(m.problem.Items), m.node.cuts, func(int) bool { return true })
	}
}

func (m *master) addLeastFleets() {
	for g := range m.fleetShortfalls() {
		least := float64(m.rules.leastUsed[g])
		m.model.AddVar(lp.Variable{Upper: least, Cost: -m.node.shortfallPrice}, lp.Entry{Row: m.groupRow(g), Coef: 1})
		if least > 0 {
			m.model.SetRowBounds(m.groupRow(g), least, float64(m.rules.mostUsed[g]))
		}
	}
}

// entriesOf returns the coefficients of a column, in storage that the next call reuses.
func (m *master) entriesOf(c *Column) []lp.Entry {
	m.entries = m.entries[:0]
	for _, i := range c.Items {
		m.entries = append(m.entries, lp.Entry{Row: lp.Row(i), Coef: 1})
	}
	m.entries = append(m.entries, lp.Entry{Row: m.groupRow(c.Group), Coef: 1})
	rows := m.entries
	for _, e := range rows {
		for _, s := range m.shares[e.Row] {
			m.loads[s.cut] += s.weight
		}
	}
	for _, e := range rows {
		for _, s := range m.shares[e.Row] {
			if coef := m.loads[s.cut] / m.node.cuts[s.cut].divisor; coef > 0 {
				m.entries = append(m.entries, lp.Entry{Row: lp.Row(m.firstCut() + int(s.cut)), Coef: float64(coef)})
			}
			m.loads[s.cut] = 0
		}
	}
	if m.problem.paths() {
		var path, seconds CutState
		for _, i := range c.Items {
			path, seconds = m.parities.step(path, i)
			seconds.each(func(k int) { m.entries = append(m.entries, lp.Entry{Row: lp.Row(m.firstCut() + k), Coef: 1}) })
		}
	}
	for k, row := range m.problem.Rows {
		if coef := row.Groups[c.Group] + row.Cost*c.Cost; coef != 0 {
			m.entries = append(m.entries, lp.Entry{Row: m.budgetRow() + lp.Row(k), Coef: coef})
		}
	}
	return m.entries
}

func (m *master) addColumn(c *Column, lower, upper float64) {
	m.model.AddVar(lp.Variable{Lower: lower, Upper: upper, Cost: -m.rules.charge(c)}, m.entriesOf(c)...)
	m.node.columns = append(m.node.columns, c)
	if upper > 0 && m.isNew(c) {
		m.present[c.key] = c.Cost
	}
}

// add adds priced columns and returns how many were new. The LP's tolerance can
// make one that it already has look attractive.
func (m *master) add(columns []*Column) (added int) {
	for _, c := range columns {
		if m.isNew(c) {
			m.addColumn(c, 0, lp.Inf)
			added++
		}
	}
	return added
}

func (m *master) isNew(c *Column) bool {
	cost, ok := m.present[c.key]
	return !ok || c.Cost < cost
}

// solve solves the LP over the columns at hand, and updates the node.
func (m *master) solve(ctx context.Context) error {
	if m.interior {
		m.next = lp.Options{Algorithm: lp.InteriorPoint}
	}
	result, err := m.session.Solve(ctx, m.model, m.next)
	if err == nil && result.Status != lp.Optimal && lp.Stopped(ctx) != "" {
		return errStopped
	}
	if err != nil {
		return err
	}
	if result.Status != lp.Optimal || result.Duals == nil {
		return fmt.Errorf("%w: the master LP ended %s, without duals", lp.ErrFailed, result.Status)
	}
	m.result, m.next = result, lp.Options{Algorithm: lp.PrimalSimplex}
	n := m.node
	n.value, n.basis, n.support, n.traces = result.Objective, result.Basis, nil, nil
	for j, weight := range result.Values[m.firstColumn():] {
		if weight > epsilon {
			n.support = append(n.support, weighted{n.columns[j], weight})
		} else if weight > trace {
			n.traces = append(n.traces, weighted{n.columns[j], weight})
		}
	}
	slices.SortStableFunc(n.support, func(a, b weighted) int { return cmp.Compare(b.weight, a.weight) })
	return nil
}

// lacking reports whether the LP pays a fine instead of meeting the decisions.
func (m *master) lacking() bool {
	for i, required := range m.rules.required {
		if required && m.result.Values[i] < 1-epsilon {
			return true
		}
	}
	return slices.Max(m.result.Values[m.shortfall():m.firstColumn()]) > epsilon
}
