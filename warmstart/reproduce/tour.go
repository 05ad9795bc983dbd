package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/warmstart/bench"
)

const (
	tourHint = "They are public, at http://www.dimap.ufrn.br/lae/projetos/CaRS.php, with a copy at " +
		"https://github.com/NatanGarcias/PCV-PL: files such as pcv_cal-10-classe_01-instancia_01.txt."
	tourRuns = 100
)

// annealings are the two heuristics of Bastos, Goldbarg and Goldbarg.
var annealings = []string{"saop", "sabl"}

func designTour(_ context.Context, o Options) (*experiment, error) {
	rows, err := o.pick(published("tour"), publishedRow.instance)
	if err != nil {
		return nil, err
	}
	var all []paperInstance
	for _, row := range rows {
		class, ordinal, _ := strings.Cut(row.instance(), "-")
		file := fmt.Sprintf("pcv_cal-10-classe_%s-instancia_%s.txt", class, ordinal)
		all = append(all, paperInstance{name: row.instance(), file: file})
	}
	method := cmp.Or(o.Method, "backtrack")
	e := &experiment{layOut: func(f *findings) { f.tourTable(rows, method) }}
	e.spec.TimeLimit = o.timeLimit(time.Hour, time.Minute)
	e.spec.Seeds = o.seeds(tourRuns, 10)
	isAnnealing := slices.Contains(annealings, method)
	if isAnnealing {
		e.addMethods(method)
	} else {
		e.spec.Methods = []bench.Method{{Method: method, Seeds: []uint64{1}}}
	}
	if o.Method == "" {
		e.addMethods(annealings...)
	}
	e.notef("The verdict is on the optimum, which ours takes from %s. "+
		"The annealings are random, so their figures are not expected to be the same.", method)
	if len(e.spec.Seeds) < tourRuns && (o.Method == "" || isAnnealing) {
		e.notef("Shortened: %d run(s) of an annealing, where the paper has %d. --full runs them all.",
			len(e.spec.Seeds), tourRuns)
	}
	e.spec.Instances, err = o.publicSources(all, tourHint)
	return e, err
}

func (f *findings) tourTable(rows []publishedRow, method string) {
	t := f.table("Table 2", slices.Concat(
		table.Columns("", "inst", "from"),
		table.Columns(method, "optimum", "T (s)"),
		table.Columns("SAop", "min", "mean", "sd", "gap %", "T (s)"),
		table.Columns("SABL", "min", "mean", "sd", "gap %", "T (s)"),
		table.Columns("", "verdict"),
	))
	// These count the instances on which the best run of each annealing is optimal.
	paperHits, ourHits := map[string]int{}, map[string]int{}
	for _, row := range rows {
		in := f.instances[row.instance()]
		exact := in.Results[method]
		optimum := row.number("optimum")
		paper := append(textCells(in.Name, "paper"), row.cells("optimum", "seconds")...)
		ours := append(textCells("", "ours"), hundredths(exact.Best), hundredths(exact.Seconds.Mean))
		for _, m := range annealings {
			paper = append(paper, row.cells(m+"_min", m+"_mean", m+"_sd", m+"_gap", m+"_seconds")...)
			ours = append(ours, annealingCells(in, in.Results[m])...)
			if row.number(m+"_gap") == 0 {
				paperHits[m]++
			}
			if r := in.Results[m]; r != nil && verdictOf(optimum, r.Best) == Match {
				ourHits[m]++
			}
		}
		verdict := verdictOf(optimum, exact.Best)
		t.Add(paper...)
		t.Add(append(ours, verdict.cell())...)
		f.addRow(in.Name, optimum, exact.Best, verdict, isOptimal(in, exact.Best))
	}
	for _, m := range annealings {
		if r := f.instances[rows[0].instance()].Results[m]; r != nil {
			t.Notes = append(t.Notes, fmt.Sprintf(
				"The best of %d run(s) of %s is optimal on %d of %d; the paper's best of %d, on %d.",
				len(r.Runs), m, ourHits[m], len(rows), tourRuns, paperHits[m]))
		}
	}
}

// hundredths rounds a half upwards, as the paper does.
func hundredths(x float64) table.Cell { return table.Number(x+1e-9, 2) }

func annealingCells(in *gaps.Instance, r *gaps.Result) []table.Cell {
	if r == nil {
		return make([]table.Cell, 5)
	}
	var gap table.Cell
	if in.Basis == gaps.Optimum {
		gap = table.Number(100*in.Gap(r.Best), 3)
	}
	return []table.Cell{
		hundredths(r.Best), hundredths(r.Objective.Mean), hundredths(r.Objective.Deviation), gap,
		hundredths(r.Seconds.Mean),
	}
}
