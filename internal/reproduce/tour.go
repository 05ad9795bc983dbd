package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	tourWhere = "They are public, at http://www.dimap.ufrn.br/lae/projetos/CaRS.php, with a copy at https://github.com/NatanGarcias/PCV-PL: " +
		"files such as pcv_cal-10-classe_01-instancia_01.txt."
	tourRuns = 100
)

var annealings = []string{"saop", "sabl"}

func designTour(_ context.Context, r Request) (*Study, error) {
	rows, err := r.pick(published("tour"), figures.instance)
	if err != nil {
		return nil, err
	}
	var all []wanted
	for _, row := range rows {
		class, number, _ := strings.Cut(row.instance(), "-")
		all = append(all, wanted{name: row.instance(), file: fmt.Sprintf("pcv_cal-10-classe_%s-instancia_%s.txt", class, number)})
	}
	method := cmp.Or(r.Method, "backtrack")
	s := &Study{Spec: &bench.Spec{TimeLimit: r.timeLimit(3600, 60), Seeds: r.seeds(tourRuns, 10)}, layOut: func(f *findings) { f.tourTable(rows, method) }}
	s.Spec.Methods = []bench.Method{{Method: method, Seeds: bench.FirstSeeds(1)}}
	switch {
	case slices.Contains(annealings, method):
		s.Spec.Methods[0].Seeds = nil
	case r.Method == "":
		s.Spec.Methods = append(s.Spec.Methods, bench.Method{Method: annealings[0]}, bench.Method{Method: annealings[1]})
	}
	s.notef("The verdict is on the optimum, which ours takes from %s. The annealings are random, so their figures are not expected to be the same.", method)
	if len(s.Spec.Seeds) < tourRuns && (r.Method == "" || slices.Contains(annealings, method)) {
		s.notef("Shortened: %d run(s) of an annealing, where the paper has %d. --full runs them all.", len(s.Spec.Seeds), tourRuns)
	}
	s.Spec.Instances, err = r.publicSources(all, tourWhere)
	return s, err
}

func (f *findings) tourTable(rows []figures, method string) {
	t := f.table("Table 2", slices.Concat(
		table.Columns("", "inst", "from"), table.Columns(method, "optimum", "T (s)"),
		table.Columns("SAop", "min", "mean", "sd", "gap %", "T (s)"), table.Columns("SABL", "min", "mean", "sd", "gap %", "T (s)"), table.Columns("", "verdict"),
	))
	paperHits, ourHits := map[string]int{}, map[string]int{}
	for _, row := range rows {
		in := f.instances[row.instance()]
		exact := in.Results[method]
		paper := append(texts(in.Name, "paper"), row.cells("optimum", "seconds")...)
		ours := append(texts("", "ours"), hundredths(exact.Best), hundredths(exact.Seconds.Mean))
		for _, m := range annealings {
			paper, ours = append(paper, row.cells(m+"_min", m+"_mean", m+"_sd", m+"_gap", m+"_seconds")...), append(ours, annealingCells(in, in.Results[m])...)
			if row.number(m+"_gap") == 0 {
				paperHits[m]++
			}
			if r := in.Results[m]; r != nil && judge(row.number("optimum"), r.Best) == Match {
				ourHits[m]++
			}
		}
		t.Add(paper...)
		t.Add(append(ours, f.add(in.Name, row.number("optimum"), exact.Best, judge(row.number("optimum"), exact.Best), isOptimal(in, exact.Best)))...)
	}
	for _, m := range annealings {
		if r := f.instances[rows[0].instance()].Results[m]; r != nil {
			t.Notes = append(t.Notes, fmt.Sprintf("The best of %d run(s) of %s is optimal on %d of %d; the paper's best of %d, on %d.", len(r.Runs), m, ourHits[m], len(rows), tourRuns, paperHits[m]))
		}
	}
}

// hundredths rounds a half upwards, as the paper does.
func hundredths(x float64) table.Cell { return table.Number(x+1e-9, 2) }

func annealingCells(in *gaps.Instance, r *gaps.Result) []table.Cell {
	if r == nil {
		return make([]table.Cell, 5)
	}
	gap := table.Cell{}
	if in.Basis == gaps.Optimum {
		gap = table.Number(100*in.Gap(r.Best), 3)
	}
	return []table.Cell{hundredths(r.Best), hundredths(r.Objective.Mean), hundredths(r.Objective.Deviation), gap, hundredths(r.Seconds.Mean)}
}
