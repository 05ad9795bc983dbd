package main

import (
	"encoding/json"
	"math"
	"os/exec"
	"strconv"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/warmstart/reproduce"
)

// The reference's optima come from other programs, and its published values were copied apart from ours.
func TestReproduceThePublicPapers(t *testing.T) {
	testkit.HiGHS(t)
	for _, c := range []struct {
		paper                string
		optimumColumn        int
		matches, discrepancy int
	}{{"social", 3, 100, 20}, {"tour", 1, 50, 0}} {
		t.Run(c.paper, func(t *testing.T) {
			data := testkit.Shared(t, c.paper)
			out, err := exec.Command("carona", "reproduce", c.paper, "--data", data, "--method", "exact", "--json").Output()
			var result reproduce.Result
			if err != nil || json.Unmarshal(out, &result) != nil {
				t.Fatalf("%v: %s", err, out)
			}
			if len(result.Rows) != c.matches+c.discrepancy || result.Count(reproduce.Match) != c.matches ||
				result.Count(reproduce.KnownDiscrepancy) != c.discrepancy {
				t.Fatalf("got %s", out)
			}
			reference := testkit.Reference(t, c.paper)
			for n, row := range result.Rows {
				optimum := testkit.Must(strconv.ParseFloat(reference[n][c.optimumColumn], 64))
				paper := testkit.Must(strconv.ParseFloat(reference[n][c.optimumColumn+1], 64))
				if *row.Paper != paper || math.Abs(*row.Ours-optimum) > 1e-4 || !row.Proven {
					t.Errorf("%s: paper %v and ours %v, want %v", row.Instance, *row.Paper, *row.Ours, reference[n])
				}
			}
		})
	}
}
