package reproduce

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	// thesisUnit is the unit of the objectives in Santos's thesis, and thesisPrize its prize, both in metres.
	thesisUnit      = 1000
	thesisPrize     = 10_000
	thesisInstances = 160
	thesisRuns      = 10
)

var thesisMethods = []string{"greedy", "ga", "ga-ls", "grasp"}

// wins is a row of Table 6.1: the instances with the best solution, the best mean, and the best interval.
type wins [3]int

var publishedWins = map[string]wins{
	"greedy": {2, 4, 3}, "ga": {2, 1, 1}, "ga-ls": {129, 139, 66}, "grasp": {32, 18, 2},
}

func designThesis(ctx context.Context, o Options) (*experiment, error) {
	rows, err := o.pick(published("thesis"), publishedRow.instance)
	if err != nil {
		return nil, err
	}
	if !o.Full && o.Only == nil { // one instance of each size
		rows = slices.DeleteFunc(rows, func(row publishedRow) bool { return !strings.HasSuffix(row.instance(), "_1") })
	}
	var all []paperInstance
	for _, row := range rows {
		var cars, passengers, copyNumber int
		fields := strings.ReplaceAll(row.instance(), "_", " ")
		if _, err := fmt.Sscanf(fields, "j %d %d %d", &cars, &passengers, &copyNumber); err != nil {
			return nil, err
		}
		row["cars"] = strconv.Itoa(cars)
		row["table"] = strconv.Itoa(cars/10 - 1) // those of 20 cars are A.1 and B.1
		recipe := ridematch.PaperRecipe(cars, passengers)
		recipe.Prize = thesisPrize
		recipe.Seed = seedOf(cars, passengers, copyNumber)
		all = append(all, generatedCarpool(row.instance(), recipe))
	}
	e, err := o.sameDesign(ctx, all, carpoolJunctions)
	if err != nil {
		return nil, err
	}
	methods := slices.Clone(thesisMethods)
	if o.Method != "" && !slices.Contains(methods, o.Method) {
		methods = append(methods, o.Method)
		e.notef("%s competes with the thesis's four methods.", o.Method)
	}
	e.spec.TimeLimit = o.timeLimit(time.Hour, 2*time.Second)
	e.spec.Seeds = o.seeds(thesisRuns, 3)
	e.addMethods(methods...)
	if o.Method != "exact" {
		e.addReference(o.timeLimit(10*time.Minute, 5*time.Second))
	}
	e.layOut = func(f *findings) {
		f.winsTable(rows, methods)
		f.meansTables(rows, methods)
		f.bestResultsTables(rows, methods)
	}
	e.notef("Z is 10 for each passenger served, less the kilometres driven. " +
		"The optimum or bound is Carona's, from exact.")
	if !o.Full {
		e.notef("Shortened: %d of the %d instances, %d run(s) of each method where the thesis has %d, "+
			"and %g s a run where it has no limit. That limit stops the genetic algorithms and GRASP early on the "+
			"larger instances. --full runs it all.",
			len(rows), thesisInstances, len(e.spec.Seeds), thesisRuns, e.spec.TimeLimit.Seconds())
	}
	return e, nil
}

func (f *findings) winsTable(rows []publishedRow, methods []string) {
	t := f.table("Table 6.1: the instances that each method wins", slices.Concat(
		table.Columns("", "method"),
		table.Columns("best result", "paper", "ours"),
		table.Columns("best mean", "paper", "ours"),
		table.Columns("98% interval", "paper", "ours"),
	))
	addRow := func(name string, paper, ours wins, isPublished bool) {
		cells := textCells(name)
		for n := range ours {
			var theirs table.Cell
			if isPublished {
				theirs = table.Int(paper[n])
			}
			cells = append(cells, theirs, table.Int(ours[n]))
		}
		t.Add(cells...)
	}
	var paperTotal, ourTotal wins
	for _, method := range methods {
		var ours wins
		for _, row := range rows {
			ours.add(winsOn(f.instances[row.instance()], methods, method))
		}
		paper, isPublished := publishedWins[method]
		addRow(method, paper, ours, isPublished)
		paperTotal.add(paper)
		ourTotal.add(ours)
	}
	addRow("total", paperTotal, ourTotal, true)
	t.Notes = []string{fmt.Sprintf("The paper's counts are of %d instances, and ours of %d. A tie counts for each "+
		"method in it. An interval wins if it lies wholly above the others.", thesisInstances, len(rows))}
}

func (w *wins) add(more wins) {
	for n := range w {
		w[n] += more[n]
	}
}

// winsOn has a 1 for each measure by which a method wins an instance.
func winsOn(in *gaps.Instance, methods []string, method string) (w wins) {
	own := in.Results[method]
	unbeaten := func(figure func(*gaps.Result) float64) bool {
		return own.Objective.N > 0 && !slices.ContainsFunc(methods, func(other string) bool {
			return in.Beats(figure(in.Results[other]), figure(own))
		})
	}
	for n, won := range []bool{
		unbeaten(func(r *gaps.Result) float64 { return r.Best }),
		unbeaten(func(r *gaps.Result) float64 { return r.Objective.Mean }),
		hasBestInterval(in, methods, method),
	} {
		if won {
			w[n] = 1
		}
	}
	return w
}

// hasBestInterval reports whether a method's interval lies wholly above those of all the others.
func hasBestInterval(in *gaps.Instance, methods []string, method string) bool {
	own := in.Results[method].Objective
	return !slices.ContainsFunc(methods, func(other string) bool {
		theirs := in.Results[other].Objective
		return other != method && !in.Beats(own.Mean-own.Margin, theirs.Mean+theirs.Margin)
	})
}

func (f *findings) meansTables(rows []publishedRow, methods []string) {
	columns := table.Columns("", "instance")
	for _, method := range methods {
		columns = append(columns, table.Columns(method, "Z", "±", "s")...)
	}
	for _, row := range rows {
		in := f.instances[row.instance()]
		cells := textCells(in.Name)
		for _, method := range methods {
			r := in.Results[method]
			cells = append(cells,
				table.Number(r.Objective.Mean/thesisUnit, 2).Bold(hasBestInterval(in, methods, method)),
				table.Number(r.Objective.Margin/thesisUnit, 2),
				table.Number(r.Seconds.Mean, 2),
			)
		}
		title := fmt.Sprintf("Table A.%s: our means and 98%% intervals, with %s cars", row["table"], row["cars"])
		f.table(title, columns).Add(cells...)
	}
}

func (f *findings) bestResultsTables(rows []publishedRow, methods []string) {
	columns := slices.Concat(
		table.Columns("", "instance", "from", "method", "Z", "served", "s"),
		table.Columns("Carona", "value", "is the", "gap %"),
	)
	for _, row := range rows {
		in := f.instances[row.instance()]
		winner := methods[0]
		for _, method := range methods {
			if in.Results[winner].Objective.N == 0 || in.Beats(in.Results[method].Best, in.Results[winner].Best) {
				winner = method
			}
		}
		best := in.Results[winner].Best
		run := in.Results[winner].BestRun()
		t := f.table(fmt.Sprintf("Table B.%s: the best results, with %s cars", row["table"], row["cars"]), columns)
		t.Add(slices.Concat(
			textCells(in.Name, "paper", row["method"]),
			row.cells("objective", "served"),
			[]table.Cell{table.Number(row.number("seconds"), 2)},
		)...)
		t.Add(slices.Concat(
			textCells("", "ours", winner),
			[]table.Cell{table.Number(best/thesisUnit, 3), recordCell(run.Served, 0), table.Number(run.Seconds, 2)},
			referenceCells(in, thesisUnit, 3),
			[]table.Cell{table.Small(100*in.Gap(best), 3)},
		)...)
		f.addRow(in.Name, row.number("objective"), best/thesisUnit, SameDesign, isOptimal(in, best))
	}
}
