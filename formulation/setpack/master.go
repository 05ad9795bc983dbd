package setpack

import (
	"slices"

	"github.com/carona/carona/lp"
)

// master is the restricted master LP of one node at a time:
//
//	maximise  Σ prizeᵢ · coveredᵢ - Σ cost · weight
//	item i    Σ the weights of the columns that hold i = coveredᵢ ≤ copiesᵢ
//	group g   minColumns ≤ Σ the weights of the columns of g ≤ maxColumns
//	count     minCount ≤ Σ countWeightᵢ · coveredᵢ ≤ maxCount
//	the side constraints
//	the cuts
//
// The LP is never infeasible. Each row that could fail has an artificial variable, at the node's artificialCost, and
// a required item has that cost added to its prize. The variables are covered, the artificial ones, then the columns.
type master struct {
	in      *instance
	solver  lp.Solver
	session *lp.Session
	stats   statistics

	node         *node
	restrictions *restrictions
	model        *lp.Model
	scaling      scaling
	cutTables    *cutTables
	firstColumn  int
	// cheapest has the least cost of the usable columns, by their key.
	cheapest map[uint64]float64
	// result is that of the last solve, in the problem's own units.
	result lp.Result
	// endsBox is set in a round after which the caps on the duals rise. Its duals are worth pricing for a bound.
	endsBox bool
	// wasPriced is set once the loaded node has had a round of pricing.
	wasPriced bool
	// nextSolve is how the next solve starts.
	nextSolve lp.Options

	// These are scratch space for entriesOf.
	entries  []lp.Entry
	cutCoefs []float64
}

func (m *master) groupRow(group int) lp.Row { return lp.Row(m.in.groupElement(group)) }
func (m *master) countRow() lp.Row          { return lp.Row(m.in.numElements()) }
func (m *master) sideRow(k int) lp.Row      { return m.countRow() + 1 + lp.Row(k) }
func (m *master) firstCut() int             { return int(m.sideRow(len(m.in.Rows))) }

// load builds the LP of a node. The master then keeps the node's columns, basis and support up to date.
func (m *master) load(n *node) {
	m.node = n
	m.wasPriced = false
	m.restrictions = n.restrictions()
	m.scaling = newScaling(n)
	m.model = lp.NewModel("master", lp.Maximize)
	m.addItemRows()
	m.addGroupRows()
	m.addCountRow()
	m.addSideRows()
	m.addFleetArtificials()
	m.addCutRows()
	m.firstColumn = m.model.NumVars()
	m.addInheritedColumns()
}

func (m *master) addItemRows() {
	constant := m.in.Constant - m.restrictions.totalMinCost()
	for i, item := range m.in.Items {
		copies := float64(m.in.copies[i])
		prize := item.Prize - m.node.withheldPrize(i)
		constant += m.node.withheldPrize(i) * copies
		if m.restrictions.required[i] {
			prize += m.node.artificialCost
			constant -= m.node.artificialCost * copies
		}
		covered := m.model.AddVar(lp.Variable{Upper: copies, Cost: prize * m.scaling.objective})
		m.model.Equal("", lp.Expr{{Var: covered, Coef: -1}}, 0)
	}
	m.model.SetConstant(constant * m.scaling.objective)
}

func (m *master) addGroupRows() {
	for g, most := range m.restrictions.maxColumns {
		least := -lp.Inf
		if m.restrictions.minColumns[g] > 0 {
			least = float64(m.restrictions.minColumns[g])
		}
		m.model.Range("", least, nil, float64(most))
	}
}

func (m *master) addCountRow() {
	var count lp.Expr
	for i, weight := range m.in.countWeights {
		count = count.Plus(float64(weight), lp.Var(i))
	}
	r := m.restrictions
	m.model.Range("", r.minCount, count.Plus(1, m.addArtificial(r.minCount)), r.maxCount)
}

func (m *master) addSideRows() {
	for k, terms := range m.in.sideRows.byRow {
		scale := m.scaling.sideRows[k]
		var sum lp.Expr
		for _, t := range terms {
			if int(t.index) < len(m.in.Items) {
				sum = sum.Plus(t.coef*scale, lp.Var(t.index))
			}
		}
		m.model.AtMost("", sum.Plus(-1, m.addArtificial(lp.Inf)), m.sideRowUpper(k)*scale)
	}
}

// sideRowUpper is a side constraint's limit, less the part that the groups' minimum costs take.
func (m *master) sideRowUpper(k int) float64 {
	row := &m.in.Rows[k]
	if row.Cost == 0 {
		return row.Upper
	}
	return row.Upper - row.Cost*m.restrictions.totalMinCost()
}

// addFleetArtificials adds the same variables at every node, so that a child can start from its parent's basis.
func (m *master) addFleetArtificials() {
	if !m.in.branchesOn(groupColumns) {
		return
	}
	for g, least := range m.restrictions.minColumns {
		m.addArtificial(float64(least), lp.Entry{Row: m.groupRow(g), Coef: 1})
	}
}

// addCutRows gives the rows of branching decisions one artificial variable between them.
func (m *master) addCutRows() {
	var artificial lp.Var
	if m.in.hasCopies() || m.in.apartTerms(1) != nil || m.in.branchesOn(edgeUsed) {
		artificial = m.addArtificial(lp.Inf)
	}
	m.cutTables = newCutTables(m.in)
	m.cutCoefs = make([]float64, len(m.node.cuts))
	for k, c := range m.node.cuts {
		var sum lp.Expr
		for _, t := range c.itemTerms {
			sum = sum.Plus(t.coef, lp.Var(t.index))
		}
		if c.isBranch {
			sum = sum.Plus(-1, artificial)
		}
		m.model.AtMost("", sum, c.upper)
		m.cutTables.add(c, k, 0)
	}
}

func (m *master) addArtificial(upper float64, entries ...lp.Entry) lp.Var {
	return m.model.AddVar(lp.Variable{Upper: upper, Cost: -m.node.artificialCost * m.scaling.objective}, entries...)
}

// addInheritedColumns adds those of the node's columns that its decisions allow, and carries its basis over.
func (m *master) addInheritedColumns() {
	n := m.node
	inherited := n.columns
	n.columns = make([]*Column, 0, len(inherited))
	m.cheapest = make(map[uint64]float64, len(inherited))
	timesFixed := map[*Column]float64{}
	for _, c := range m.restrictions.fixedColumns {
		timesFixed[c]++
	}
	var positions []lp.Position
	for j, c := range inherited {
		position := lp.AtLower
		if n.basis != nil && n.basis.Vars[m.firstColumn+j] == lp.Basic {
			position = lp.Basic
		}
		switch times := timesFixed[c]; {
		case m.restrictions.allows(c):
			m.addColumn(c, times, lp.Inf)
		case times > 0 || position == lp.Basic: // The basis needs a column until it is pivoted out.
			m.addColumn(c, times, times)
		default:
			continue
		}
		positions = append(positions, position)
	}
	m.nextSolve = lp.Options{Algorithm: lp.DualSimplex}
	if n.basis != nil {
		m.nextSolve.Basis = &lp.Basis{Vars: slices.Concat(n.basis.Vars[:m.firstColumn], positions), Rows: n.basis.Rows}
	}
}

func (m *master) addColumn(c *Column, lower, upper float64) {
	cost := m.restrictions.extraCost(c) * m.scaling.objective
	m.model.AddVar(lp.Variable{Lower: lower, Upper: upper, Cost: -cost}, m.entriesOf(c)...)
	m.node.columns = append(m.node.columns, c)
	if upper > 0 && m.isNew(c) {
		m.cheapest[c.key] = c.Cost
	}
}

// addPriced adds priced columns, and returns how many were new. The LP's tolerance can make a column that it already
// has look profitable.
func (m *master) addPriced(columns []*Column) int {
	added := 0
	for _, c := range columns {
		if m.isNew(c) {
			m.addColumn(c, 0, lp.Inf)
			added++
		}
	}
	m.stats.columns += added
	return added
}

func (m *master) isNew(c *Column) bool {
	cost, ok := m.cheapest[c.key]
	return !ok || c.Cost < cost
}

// entriesOf returns the coefficients of a column, in storage that the next call reuses. Entries in one row add up.
func (m *master) entriesOf(c *Column) []lp.Entry {
	m.entries = m.entries[:0]
	for _, i := range c.Items {
		m.entries = append(m.entries, lp.Entry{Row: lp.Row(i), Coef: 1})
	}
	m.entries = append(m.entries, lp.Entry{Row: m.groupRow(c.Group), Coef: 1})
	m.appendSideEntries(m.in.sideRows.byElement[m.in.groupElement(c.Group)], 1)
	m.appendSideEntries(m.in.sideRows.ofCost, m.restrictions.extraCost(c))

	firstCut, firstEntry := m.firstCut(), len(m.entries)
	m.cutTables.coefficients(c, func(index int32, coef float64) {
		if m.cutCoefs[index] == 0 {
			m.entries = append(m.entries, lp.Entry{Row: lp.Row(firstCut + int(index))})
		}
		m.cutCoefs[index] += coef
	})
	for k := firstEntry; k < len(m.entries); k++ {
		index := int(m.entries[k].Row) - firstCut
		m.entries[k].Coef = m.cutCoefs[index]
		m.cutCoefs[index] = 0
	}
	return m.entries
}

func (m *master) appendSideEntries(terms []term, amount float64) {
	for _, t := range terms {
		coef := t.coef * amount * m.scaling.sideRows[t.index]
		m.entries = append(m.entries, lp.Entry{Row: m.sideRow(int(t.index)), Coef: coef})
	}
}
