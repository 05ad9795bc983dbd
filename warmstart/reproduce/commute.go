package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench"
)

const (
	// cityJunctions makes a town about 11 km across.
	cityJunctions = 10_000
	// shuttleRuns is how many runs Lima and Saúde seem to have made, as their means are whole tenths.
	shuttleRuns = 10
	// singleRunTable has one run of each setting.
	singleRunTable = "3"
)

func shuttleName(row publishedRow) string { return "commute-" + row["passengers"] }

func ruinName(row publishedRow) string {
	return fmt.Sprintf("ruin %s, alpha %s", row["iterations"], row["alpha"])
}

func generatedShuttles(row publishedRow) paperInstance {
	generate := func(g *roads.Graph, w io.Writer, roadsPath string) error {
		recipe := commute.PaperRecipe(int(row.number("passengers")))
		recipe.Seed = seedOf(0, recipe.Passengers, 0)
		in, err := commute.Generate(g, recipe)
		if err != nil {
			return err
		}
		return in.Write(w, roadsPath)
	}
	return paperInstance{name: shuttleName(row), file: shuttleName(row) + ".json", generate: generate}
}

func designCommute(ctx context.Context, o Options) (*experiment, error) {
	rows, err := o.pick(published("commute"), shuttleName)
	if err != nil {
		return nil, err
	}
	var all []paperInstance
	for _, row := range rows {
		if !slices.ContainsFunc(all, func(in paperInstance) bool { return in.name == shuttleName(row) }) {
			all = append(all, generatedShuttles(row))
		}
	}
	e, err := o.sameDesign(ctx, all, cityJunctions)
	if err != nil {
		return nil, err
	}
	e.spec.Seeds = o.seeds(shuttleRuns, 3)
	methodOf := ruinName
	if o.Method == "" || o.Method == "ruin" {
		e.spec.TimeLimit = o.timeLimit(time.Hour, 2*time.Minute)
		e.spec.Methods = ruinMethods(rows)
		e.notef("Ours is ruin, with the paper's iterations and thresholds.")
	} else {
		methodOf = func(publishedRow) string { return o.Method }
		e.spec.TimeLimit = o.timeLimit(time.Hour, 10*time.Second)
		e.addMethods(o.Method)
		e.notef("Ours is %s in every row, whatever the row's iterations and threshold.", o.Method)
	}
	referenceLimit := o.timeLimit(time.Hour, 20*time.Second)
	if o.Method != "exact" {
		e.addReference(referenceLimit)
	}
	e.layOut = func(f *findings) { f.commuteTables(rows, methodOf) }
	e.notef("The paper gives no tolerances, margins or windows, so those of generated instances are Carona's. " +
		"Where it has two rows for a setting, we take the more profitable for its best run and the other for its mean.")
	if !o.Full {
		e.notef("Shortened: %d run(s) of a setting where the paper seems to have %d, at most %g s each, "+
			"and %g s for exact's bound. --full allows each an hour.",
			len(e.spec.Seeds), shuttleRuns, e.spec.TimeLimit.Seconds(), referenceLimit.Seconds())
	}
	return e, nil
}

// ruinMethods runs each setting on just the sizes that the paper ran it on.
func ruinMethods(rows []publishedRow) (methods []bench.Method) {
	for _, row := range rows {
		n := slices.IndexFunc(methods, func(m bench.Method) bool { return m.Name == ruinName(row) })
		if n < 0 {
			tuning := warmstart.Options{Iterations: int(row.number("iterations")), ThresholdAlpha: new(row.number("alpha"))}
			m := bench.Method{Name: ruinName(row), Method: "ruin", Options: tuning}
			if row["table"] == singleRunTable {
				m.Seeds = []uint64{1}
			}
			n = len(methods)
			methods = append(methods, m)
		}
		if !slices.Contains(methods[n].Instances, shuttleName(row)) {
			methods[n].Instances = append(methods[n].Instances, shuttleName(row))
		}
	}
	return methods
}

func (f *findings) commuteTables(rows []publishedRow, methodOf func(publishedRow) string) {
	columns := table.Columns("",
		"iterations", "alpha", "from", "run", "minutes", "profit", "unserved", "ms an iteration", "iterations made")
	for len(rows) > 0 {
		setting := firstSetting(rows)
		rows = rows[len(setting):]
		best := setting[0]
		in := f.instances[shuttleName(best)]
		ours := in.Results[methodOf(best)]
		t := f.table(fmt.Sprintf("Table %s: %s passengers", best["table"], best["passengers"]), columns)
		addShuttleRows(t, "best", best, shuttleCells(in, []*campaign.Entry{ours.BestRun()}))
		if len(setting) > 1 {
			addShuttleRows(t, "mean", setting[1], shuttleCells(in, ours.Runs))
		}
		t.Notes = []string{fmt.Sprintf("On our instance, exact earns %.2f, and the %s is %.2f.",
			in.Results["exact"].Best, in.Basis, in.Reference)}
		name := fmt.Sprintf("%s, %s iterations, alpha %s", in.Name, best["iterations"], best["alpha"])
		f.addRow(name, best.number("profit"), ours.Best, SameDesign, isOptimal(in, ours.Best))
	}
}

// firstSetting returns the one or two rows of the first setting, the more profitable first.
func firstSetting(rows []publishedRow) []publishedRow {
	if len(rows) == 1 || rows[1]["table"] != rows[0]["table"] || ruinName(rows[1]) != ruinName(rows[0]) {
		return rows[:1]
	}
	return slices.SortedStableFunc(slices.Values(rows[:2]), func(a, b publishedRow) int {
		return cmp.Compare(b.number("profit"), a.number("profit"))
	})
}

// addShuttleRows adds a published row, and ours below it.
func addShuttleRows(t *table.Table, kind string, row publishedRow, ours []table.Cell) {
	t.Add(slices.Concat(
		row.cells("iterations", "alpha"),
		textCells("paper", kind),
		[]table.Cell{table.Number(row.number("minutes"), 2), table.Number(row.number("profit"), 2)},
		row.cells("unserved", "milliseconds"),
	)...)
	t.Add(slices.Concat(textCells("", "", "ours", kind), ours)...)
}

// shuttleCells gives the means of some runs.
func shuttleCells(in *gaps.Instance, runs []*campaign.Entry) []table.Cell {
	var seconds, profit, unserved, iterations float64
	for _, run := range runs {
		seconds += run.Seconds
		profit += number.OrNaN(run.Objective)
		unserved += float64(in.Size) - number.OrNaN(run.Served)
		iterations += number.OrNaN(run.Iterations)
	}
	n := float64(len(runs))
	return []table.Cell{
		table.Small(seconds/60/n, 2),
		table.Number(profit/n, 2),
		table.Number(unserved/n, min(len(runs)-1, 1)),
		table.Number(1000*seconds/iterations, 2),
		table.Number(iterations/n, 0),
	}
}
