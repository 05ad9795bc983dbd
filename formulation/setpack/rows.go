package setpack

import "github.com/carona/carona/lp"

// Row is a side constraint of a problem's own:
//
//	Σ Items[i] · (item i is covered) + Σ Groups[g] · (columns of g) + Cost · (total cost) ≤ Upper
//
// Its dual reaches the pricer through the item profits and the threshold, so a pricer needs no code for it.
type Row struct {
	Items, Groups map[int]float64
	// Cost must not be negative.
	Cost  float64
	Upper float64
}

// activity is what a column adds to the left-hand side, with its items.
func (r *Row) activity(c *Column) float64 {
	sum := r.Groups[c.Group] + r.Cost*c.Cost
	for _, i := range c.Items {
		sum += r.Items[int(i)]
	}
	return sum
}

// meetsRows reports whether some columns satisfy the side constraints.
func (p *Problem) meetsRows(columns []*Column) bool {
	for _, row := range p.Rows {
		sum := 0.0
		for _, c := range columns {
			sum += row.activity(c)
		}
		if sum > row.Upper {
			return false
		}
	}
	return true
}

func (m *master) addSideRows() {
	for _, row := range m.problem.Rows {
		var sum lp.Expr
		for i := range m.problem.Items {
			if coef := row.Items[i]; coef != 0 {
				sum = sum.Plus(coef, lp.Var(i))
			}
		}
		artificial := m.model.AddVar(lp.Variable{Upper: lp.Inf, Cost: -m.node.shortfallPrice})
		m.model.AtMost("", sum.Plus(-1, artificial), row.Upper)
	}
}

// weight is what an item adds to the count.
func (p *Problem) weight(item int) int {
	if p.CountWeights == nil {
		return 1
	}
	return p.CountWeights[item]
}

func (p *Problem) count(items []int32) (sum int) {
	for _, i := range items {
		sum += p.weight(int(i))
	}
	return sum
}

func (p *Problem) totalCount() (sum int) {
	for i := range p.Items {
		sum += p.weight(i)
	}
	return sum
}
