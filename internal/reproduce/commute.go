package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	// cityJunctions makes a town about 11 km across.
	cityJunctions = 10_000
	// shuttleRuns is what the paper's means suggest, as they are whole tenths.
	shuttleRuns = 10
	// singleRunTable has one run of each setting.
	singleRunTable = "3"
)

func shuttleName(row figures) string { return "commute-" + row["passengers"] }

func ruinName(row figures) string {
	return fmt.Sprintf("ruin %s, alpha %s", row["iterations"], row["alpha"])
}

func shuttles(row figures) wanted {
	name := shuttleName(row)
	return wanted{name: name, file: name + ".json", generate: func(g *roads.Graph, w io.Writer, roadsPath string) error {
		recipe := commute.PaperRecipe(int(row.number("passengers")))
		recipe.Seed = seedOf(0, recipe.Passengers, 0)
		in, err := commute.Generate(g, recipe)
		if err != nil {
			return err
		}
		return in.Write(w, roadsPath)
	}}
}

func designCommute(ctx context.Context, r Request) (*Study, error) {
	rows, err := r.pick(published("commute"), shuttleName)
	if err != nil {
		return nil, err
	}
	var all []wanted
	for _, row := range rows {
		if !slices.ContainsFunc(all, func(in wanted) bool { return in.name == shuttleName(row) }) {
			all = append(all, shuttles(row))
		}
	}
	s, err := r.designSources(ctx, all, cityJunctions)
	if err != nil {
		return nil, err
	}
	methodOf := ruinName
	s.Spec.Seeds, s.Spec.TimeLimit = r.seeds(shuttleRuns, 3), r.timeLimit(3600, 120)
	if other := cmp.Or(r.Method, "ruin"); other == "ruin" {
		s.Spec.Methods = ruinMethods(rows)
		s.notef("Ours is ruin, with the paper's iterations and thresholds.")
	} else {
		methodOf, s.Spec.TimeLimit = func(figures) string { return other }, r.timeLimit(3600, 10)
		s.Spec.Methods = []bench.Method{{Method: other}}
		s.notef("Ours is %s in every row, whatever the row's iterations and threshold.", other)
	}
	if r.Method != "exact" {
		s.Spec.Methods = append(s.Spec.Methods, bench.Method{Method: "exact", Seeds: bench.FirstSeeds(1), TimeLimit: r.timeLimit(3600, 20)})
	}
	s.layOut = func(f *findings) { f.commuteTables(rows, methodOf) }
	s.notef("The paper gives no tolerances, margins or windows, so those of generated instances are Carona's. " +
		"Where it has two rows for a setting, we take the more profitable for its best run and the other for its mean.")
	if !r.Full {
		s.notef("Shortened: %d run(s) of a setting where the paper seems to have %d, at most %g s each, and %g s for exact's bound. --full allows each an hour.",
			len(s.Spec.Seeds), shuttleRuns, s.Spec.TimeLimit, r.timeLimit(3600, 20))
	}
	return s, nil
}

// ruinMethods runs each setting on just the sizes that the paper ran it on.
func ruinMethods(rows []figures) (methods []bench.Method) {
	for _, row := range rows {
		n := slices.IndexFunc(methods, func(m bench.Method) bool { return m.Name == ruinName(row) })
		if n < 0 {
			m := bench.Method{Name: ruinName(row), Method: "ruin", Flags: []string{"--iterations=" + row["iterations"], "--threshold-alpha=" + row["alpha"]}}
			if row["table"] == singleRunTable {
				m.Seeds = bench.FirstSeeds(1)
			}
			n, methods = len(methods), append(methods, m)
		}
		if !slices.Contains(methods[n].Instances, shuttleName(row)) {
			methods[n].Instances = append(methods[n].Instances, shuttleName(row))
		}
	}
	return methods
}

func (f *findings) commuteTables(rows []figures, methodOf func(figures) string) {
	columns := table.Columns("", "iterations", "alpha", "from", "run", "minutes", "profit", "unserved", "ms an iteration", "iterations made")
	for len(rows) > 0 {
		setting := rows[:1]
		if len(rows) > 1 && rows[1]["table"] == rows[0]["table"] && ruinName(rows[1]) == ruinName(rows[0]) {
			setting = rows[:2]
			slices.SortFunc(setting, func(a, b figures) int { return cmp.Compare(b.number("profit"), a.number("profit")) })
		}
		rows = rows[len(setting):]
		row := setting[0]
		in := f.instances[shuttleName(row)]
		t, r := f.table(fmt.Sprintf("Table %s: %s passengers", row["table"], row["passengers"]), columns), in.Results[methodOf(row)]
		for n, row := range setting {
			kind := []string{"best", "mean"}[n]
			t.Add(slices.Concat(row.cells("iterations", "alpha"), texts("paper", kind), []table.Cell{table.Number(row.number("minutes"), 2), table.Number(row.number("profit"), 2)},
				row.cells("unserved", "milliseconds"))...)
			t.Add(slices.Concat(texts("", "", "ours", kind), shuttleCells(in, r, n == 1))...)
		}
		f.add(fmt.Sprintf("%s, %s iterations, alpha %s", in.Name, row["iterations"], row["alpha"]), row.number("profit"), r.Best, SameDesign, isOptimal(in, r.Best))
		t.Notes = []string{fmt.Sprintf("On our instance, exact earns %.2f, and the %s is %.2f.", in.Results["exact"].Best, in.Basis, in.Reference)}
	}
}

// shuttleCells describes the best run, or the mean of all.
func shuttleCells(in *gaps.Instance, r *gaps.Result, mean bool) []table.Cell {
	runs := r.Runs
	if !mean {
		runs = append(runs[:0:0], bestRun(r))
	}
	var seconds, profit, unserved, iterations float64
	for _, run := range runs {
		seconds, profit = seconds+run.Seconds, profit+report.Value(run.Objective)
		unserved, iterations = unserved+float64(in.Size)-report.Value(run.Served), iterations+report.Value(run.Iterations)
	}
	n := float64(len(runs))
	return []table.Cell{
		table.Small(seconds/60/n, 2), table.Number(profit/n, 2), table.Number(unserved/n, min(len(runs)-1, 1)), table.Number(1000*seconds/iterations, 2), table.Number(iterations/n, 0),
	}
}
