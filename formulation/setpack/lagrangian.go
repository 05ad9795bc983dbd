package setpack

import (
	"math"

	"github.com/carona/carona/internal/tolerance"
)

// minCutDual is the least dual for which a cut is worth the time that it costs a pricer.
const minCutDual = 1e-9

// lagrangian is the master with its rows moved into the objective, each at a multiplier.
//
// Any multipliers of the right signs give a valid bound, so the bound does not rest on the LP solver that proposed
// them. Artificial variables have no part in it: it bounds the node's own problem.
type lagrangian struct {
	// itemProfits, cutTables and arcPenalties are for pricers, and are divided by costScale.
	itemProfits  []float64
	cutTables    *cutTables
	arcPenalties []float64
	// costScale is what a unit of cost counts for, with what the side constraints charge for it.
	costScale float64
	// breakEven is, by group, the value at which a column's reduced profit is zero: the group's convexity dual, plus
	// what the side constraints charge the group.
	breakEven []float64

	// base is the bound if no column has a positive reduced profit.
	base tolerance.Sum
	// magnitude is the total size of the multipliers that the columns of one solution can meet.
	magnitude float64
	// multipliers is filled in only for a proof. Its Groups has just the convexity duals.
	multipliers Multipliers
}

// newLagrangian takes a dual for each row of the loaded master, and sets those of the wrong sign to zero.
func newLagrangian(m *master, duals []float64) *lagrangian {
	l := &lagrangian{costScale: 1, breakEven: make([]float64, len(m.in.Fleet))}
	l.base.Add(m.in.Constant)
	for _, cost := range m.restrictions.minCost {
		l.base.Add(-cost)
	}
	// coverProfits has the coefficient of each item's variable covered, as a sum of terms.
	coverProfits := make([]tolerance.Sum, len(m.in.Items))
	l.relaxSideRows(m, duals, coverProfits)
	cutDuals := l.relaxCuts(m, duals, coverProfits)
	l.relaxCountRow(m, duals[m.countRow()], coverProfits)
	l.relaxItemRows(m, duals, coverProfits)
	l.addFixedColumns(m, duals, cutDuals)
	l.relaxGroupRows(m, duals)
	return l
}

func (l *lagrangian) relaxSideRows(m *master, duals []float64, coverProfits []tolerance.Sum) {
	for k, terms := range m.in.sideRows.byRow {
		dual := max(duals[m.sideRow(k)], 0)
		l.base.Add(dual * m.sideRowUpper(k))
		l.multipliers.Rows = m.in.appendForProof(l.multipliers.Rows, dual)
		l.costScale += dual * m.in.Rows[k].Cost
		for _, t := range terms {
			if group := int(t.index) - len(m.in.Items); group >= 0 {
				l.breakEven[group] += dual * t.coef
			} else {
				coverProfits[t.index].Add(-dual * t.coef)
			}
		}
	}
}

// relaxCuts returns the duals that it used.
func (l *lagrangian) relaxCuts(m *master, duals []float64, coverProfits []tolerance.Sum) []float64 {
	used := make([]float64, len(m.node.cuts))
	l.cutTables = newCutTables(m.in)
	for k, c := range m.node.cuts {
		dual := duals[m.firstCut()+k]
		if dual <= minCutDual {
			continue
		}
		used[k] = dual
		if form, ok := c.form.(*rankOneForm); ok && m.in.keepsProof {
			l.multipliers.Cuts = append(l.multipliers.Cuts, PricedCut{form.exported(m.in), dual})
		}
		l.base.Add(dual * c.upper)
		l.magnitude += dual * (math.Abs(c.upper) + float64(len(c.itemTerms)))
		for _, t := range c.itemTerms {
			coverProfits[t.index].Add(-dual * t.coef)
		}
		l.cutTables.add(c, k, dual/l.costScale)
	}
	l.arcPenalties = l.cutTables.arcs.penalties(len(m.in.Items), m.node.fixedArcs)
	return used
}

func (l *lagrangian) relaxCountRow(m *master, dual float64, coverProfits []tolerance.Sum) {
	l.multipliers.Count = dual
	l.base.Add(max(dual*m.restrictions.minCount, dual*m.restrictions.maxCount))
	for i, weight := range m.in.countWeights {
		coverProfits[i].Add(-dual * float64(weight))
	}
}

// relaxItemRows covers each item that is required or whose coefficient is positive.
func (l *lagrangian) relaxItemRows(m *master, duals []float64, coverProfits []tolerance.Sum) {
	l.itemProfits = make([]float64, len(m.in.Items))
	for i, item := range m.in.Items {
		copies := float64(m.in.copies[i])
		l.itemProfits[i] = -duals[i] / l.costScale
		l.magnitude += math.Abs(duals[i]) * copies
		coverProfits[i].Add(item.Prize)
		coverProfits[i].Add(duals[i])
		profit := coverProfits[i].Upper()
		if !m.restrictions.required[i] {
			profit = max(profit, 0)
		}
		l.base.Add(profit * copies)
		l.multipliers.Items = m.in.appendForProof(l.multipliers.Items, profit)
	}
}

// addFixedColumns adds the values of the fixed columns. It must come before breakEven has the convexity duals.
func (l *lagrangian) addFixedColumns(m *master, duals, cutDuals []float64) {
	for _, c := range m.restrictions.fixedColumns {
		l.base.Add(-l.costScale * m.restrictions.extraCost(c))
		l.base.Add(-l.breakEven[c.Group])
		for _, i := range c.Items {
			l.base.Add(-duals[i])
		}
		m.cutTables.coefficients(c, func(index int32, coef float64) { l.base.Add(-coef * cutDuals[index]) })
	}
}

// relaxGroupRows uses a negative dual only for a group that must have some columns.
func (l *lagrangian) relaxGroupRows(m *master, duals []float64) {
	r := m.restrictions
	for g, most := range r.maxFree {
		dual := duals[m.groupRow(g)]
		if r.minFree[g] == 0 {
			dual = max(dual, 0)
		}
		l.base.Add(max(dual*float64(most), dual*float64(r.minFree[g])))
		l.breakEven[g] += dual
		l.multipliers.Groups = m.in.appendForProof(l.multipliers.Groups, dual)
		l.magnitude += math.Abs(l.breakEven[g]) * float64(min(most, m.in.totalCopies))
		l.magnitude += l.costScale * r.minCost[g]
	}
}

// bound returns the Lagrangian bound, given a bound on the total reduced profit of the columns of any solution.
//
// It allows for the rounding of its own sum, and for that of the pricers, which add up a few terms for each item of a
// column. In a column that matters, the cost and the penalties are no larger than the multipliers that offset them.
func (l *lagrangian) bound(reducedProfit float64, longestColumn int) float64 {
	sum := l.base
	sum.Add(reducedProfit)
	sum.Add(tolerance.Rounding(2*longestColumn+4, l.magnitude))
	return sum.Upper()
}

// roundDown lowers a bound to a value that a solution can have.
func (in *instance) roundDown(bound float64) float64 {
	if !in.Integral {
		return bound
	}
	return math.Floor(bound + 1e-3 + in.proofMargin())
}
