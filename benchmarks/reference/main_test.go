package main

import (
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results/campaign"
)

func TestRunsAreComparedWithTheKnownValues(t *testing.T) {
	path := testkit.Folder(t, "a.json", "", "reference.csv", "instance,best,bound\na,100,110\n")
	for _, c := range []struct {
		objective, bound       float64
		printed, contradiction string
	}{
		{100, 105, "in 1 of 1 solutions, and is 0.000% behind", ""},
		{90, 120, "in 0 of 1 solutions, and is 10.000% behind", ""},
		{90, 95, "", "the bound 95 cuts off the known solution 100"},
		{115, 120, "", "the objective 115 passes the known bound 110"},
	} {
		run := &campaign.Entry{}
		run.Objective, run.Bound = &c.objective, &c.bound
		run.Bench.Instance = campaign.Instance{Maximize: true, Files: []campaign.File{{Path: path}}}
		var out strings.Builder
		err := compare(&out, []*campaign.Entry{run})
		if (err == nil) != (c.contradiction == "") || err != nil && !strings.Contains(err.Error(), c.contradiction) {
			t.Errorf("%+v: got %v", c, err)
		}
		if !strings.Contains(out.String(), c.printed) {
			t.Errorf("%+v: printed %q", c, &out)
		}
	}
}
