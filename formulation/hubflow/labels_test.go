package hubflow_test

import (
	"math/big"
	"regexp"
	"strconv"
	"testing"

	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// A solver in exact arithmetic reads each number of an export as the decimal that it is. If a leg is not driven,
// its rows must then hold for any labels within their bounds.
func TestABigMSwitchesItsRowOffInExactArithmetic(t *testing.T) {
	pruned := testkit.Must(pruning.Prune(t.Context(), testkit.TownShuttles(20), pruning.Options{}))
	m := testkit.Must(hubflow.Build(t.Context(), pruned)).LP()
	hasBigM := regexp.MustCompile(`^(load|eq7_metres|time|no_sooner|no_later|fares|eq5_margin)_`)
	checked := 0
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		if !hasBigM.MatchString(row.Name) {
			continue
		}
		checked++
		if least := leastOfLabels(m, row.Terms); least.Cmp(decimal(row.Lower)) < 0 {
			t.Fatalf("%s needs %v, but its labels can come to %s", row.Name, row.Lower, least.FloatString(20))
		}
	}
	if checked < 100 {
		t.Errorf("only %d rows have a big M", checked)
	}
}

// leastOfLabels returns the least value of an expression when its binaries are 0.
func leastOfLabels(m *lp.Model, e lp.Expr) *big.Rat {
	least := new(big.Rat)
	for _, term := range e {
		v := m.Variable(term.Var)
		if v.Kind.Whole() {
			continue
		}
		bound := v.Lower
		if term.Coef < 0 {
			bound = v.Upper
		}
		least.Add(least, new(big.Rat).Mul(decimal(term.Coef), decimal(bound)))
	}
	return least
}

func decimal(x float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', -1, 64))
	return exact
}
