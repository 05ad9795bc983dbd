package tourtree

import "testing"

func TestALabelWithMoreBudgetLeftIsNotDominated(t *testing.T) {
	carrying := func(cost, budget float64) label {
		return label{cost: cost, count: 1, aboard: [MaxSeats]int32{4}, budgets: [MaxSeats]float64{budget}}
	}
	cheap, thrifty, worse := carrying(10, 5), carrying(12, 8), carrying(13, 7)
	kept := dropDominated([]label{worse, cheap, thrifty})
	if len(kept) != 2 || kept[0] != thrifty || kept[1] != cheap {
		t.Errorf("it kept %+v", kept)
	}
}
