package reproduce

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/gaps"
)

const (
	// thesisMetres is the unit of the thesis's objectives, and thesisPrize its prize, in metres.
	thesisMetres, thesisPrize = 1000, 10_000
	thesisInstances           = 160
	thesisRuns                = 10
)

// wins is a row of Table 6.1: the instances with the best solution, the best mean, and the best interval.
type wins [3]int

var thesisMethods = []string{"greedy", "ga", "ga-ls", "grasp"}

func publishedWins() map[string]wins {
	return map[string]wins{"greedy": {2, 4, 3}, "ga": {2, 1, 1}, "ga-ls": {129, 139, 66}, "grasp": {32, 18, 2}}
}

func designThesis(ctx context.Context, r Request) (*Study, error) {
	rows, err := r.pick(published("thesis"), figures.instance)
	if err != nil {
		return nil, err
	}
	firstOfEach := !r.Full && r.Only == nil
	rows = slices.DeleteFunc(rows, func(row figures) bool { return firstOfEach && !strings.HasSuffix(row.instance(), "_1") })
	var all []wanted
	for _, row := range rows {
		var cars, passengers, copyNumber int
		if _, err := fmt.Sscanf(strings.ReplaceAll(row.instance(), "_", " "), "j %d %d %d", &cars, &passengers, &copyNumber); err != nil {
			return nil, err
		}
		recipe := ridematch.PaperRecipe(cars, passengers)
		recipe.Prize, recipe.Seed, row["cars"] = thesisPrize, seedOf(cars, passengers, copyNumber), fmt.Sprint(cars)
		all = append(all, carpool(row.instance(), recipe))
	}
	s, err := r.designSources(ctx, all, carpoolJunctions)
	if err != nil {
		return nil, err
	}
	methods := thesisMethods
	if r.Method != "" && !slices.Contains(methods, r.Method) {
		methods = append(slices.Clone(methods), r.Method)
		s.notef("%s competes with the thesis's four methods.", r.Method)
	}
	s.Spec.TimeLimit, s.Spec.Seeds, s.layOut = r.timeLimit(3600, 2), r.seeds(thesisRuns, 3), func(f *findings) { f.thesisTables(rows, methods) }
	for _, method := range methods {
		s.Spec.Methods = append(s.Spec.Methods, bench.Method{Method: method})
	}
	if r.Method != "exact" {
		s.Spec.Methods = append(s.Spec.Methods, bench.Method{Method: "exact", Seeds: bench.FirstSeeds(1), TimeLimit: r.timeLimit(600, 5)})
	}
	s.notef("Z is 10 for each passenger served, less the kilometres driven. The optimum or bound is Carona's, from exact.")
	if !r.Full {
		s.notef("Shortened: %d of the %d instances, %d run(s) of each method where the thesis has %d, and %g s a run where it has no limit. "+
			"That limit stops the genetic algorithms and GRASP early on the larger instances. --full runs it all.",
			len(rows), thesisInstances, len(s.Spec.Seeds), thesisRuns, s.Spec.TimeLimit)
	}
	return s, nil
}

func (f *findings) thesisTables(rows []figures, methods []string) {
	ours := map[string]wins{}
	for _, row := range rows {
		countWins(f.instances[row.instance()], methods, ours)
	}
	f.winsTable(methods, ours, len(rows))
	columns := table.Columns("", "instance")
	for _, method := range methods {
		columns = append(columns, table.Columns(method, "Z", "±", "s")...)
	}
	for _, row := range rows {
		in, cells := f.instances[row.instance()], texts(row.instance())
		for _, method := range methods {
			r := in.Results[method]
			cells = append(cells, table.Number(r.Objective.Mean/thesisMetres, 2).Bold(standsOut(in, methods, method)),
				table.Number(r.Objective.Margin/thesisMetres, 2), table.Number(r.Seconds.Mean, 2))
		}
		t := f.table(fmt.Sprintf("Table A.%d: our means and 98%% intervals, with %s cars", int(row.number("cars"))/10-1, row["cars"]), columns)
		t.Add(cells...)
	}
	for _, row := range rows {
		f.bestRows(row, methods)
	}
}

func (f *findings) winsTable(methods []string, ours map[string]wins, instances int) {
	t := f.table("Table 6.1: the instances that each method wins", slices.Concat(table.Columns("", "method"),
		table.Columns("best result", "paper", "ours"), table.Columns("best mean", "paper", "ours"), table.Columns("98% interval", "paper", "ours")))
	var paperTotal, ourTotal wins
	add := func(name string, paper, ours wins, isPublished bool) {
		cells := texts(name)
		for n := range ours {
			if cells = append(cells, table.Cell{}, table.Int(ours[n])); isPublished {
				cells[len(cells)-2] = table.Int(paper[n])
			}
		}
		t.Add(cells...)
	}
	for _, method := range methods {
		paper, isPublished := publishedWins()[method]
		add(method, paper, ours[method], isPublished)
		for n := range paper {
			paperTotal[n], ourTotal[n] = paperTotal[n]+paper[n], ourTotal[n]+ours[method][n]
		}
	}
	add("total", paperTotal, ourTotal, true)
	t.Notes = []string{fmt.Sprintf("The paper's counts are of %d instances, and ours of %d. A tie counts for each method in it. "+
		"An interval wins if it lies wholly above the others.", thesisInstances, instances)}
}

func countWins(in *gaps.Instance, methods []string, counts map[string]wins) {
	for _, method := range methods {
		r, count := in.Results[method], counts[method]
		unbeaten := func(figure func(*gaps.Result) float64) bool {
			return r.Objective.N > 0 && !slices.ContainsFunc(methods, func(other string) bool { return in.Beats(figure(in.Results[other]), figure(r)) })
		}
		for n, won := range []bool{
			unbeaten(func(r *gaps.Result) float64 { return r.Best }),
			unbeaten(func(r *gaps.Result) float64 { return r.Objective.Mean }),
			standsOut(in, methods, method),
		} {
			if won {
				count[n]++
			}
		}
		counts[method] = count
	}
}

// standsOut reports whether a method's interval lies wholly above those of all the others.
func standsOut(in *gaps.Instance, methods []string, method string) bool {
	own := in.Results[method].Objective
	return !slices.ContainsFunc(methods, func(other string) bool {
		theirs := in.Results[other].Objective
		return other != method && !in.Beats(own.Mean-own.Margin, theirs.Mean+theirs.Margin)
	})
}

func (f *findings) bestRows(row figures, methods []string) {
	t := f.table(fmt.Sprintf("Table B.%d: the best results, with %s cars", int(row.number("cars"))/10-1, row["cars"]),
		append(table.Columns("", "instance", "from", "method", "Z", "served", "s"), table.Columns("Carona", "value", "is the", "gap %")...))
	in, winner := f.instances[row.instance()], methods[0]
	for _, method := range methods {
		if in.Results[winner].Objective.N == 0 || in.Beats(in.Results[method].Best, in.Results[winner].Best) {
			winner = method
		}
	}
	run, best := bestRun(in.Results[winner]), in.Results[winner].Best
	t.Add(slices.Concat(texts(in.Name, "paper", row["method"]), row.cells("objective", "served"), []table.Cell{table.Number(row.number("seconds"), 2)})...)
	t.Add(slices.Concat(texts("", "ours", winner), []table.Cell{table.Number(best/thesisMetres, 3), table.Number(report.Value(run.Served), 0), table.Number(run.Seconds, 2)},
		referenceCells(in, thesisMetres, 3), []table.Cell{table.Small(100*in.Gap(best), 3)})...)
	f.add(in.Name, row.number("objective"), best/thesisMetres, SameDesign, isOptimal(in, best))
}
