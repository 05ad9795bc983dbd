package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

func percentCell(share float64) table.Cell { return table.Small(100*share, 3) }

func secondsCell(seconds float64) table.Cell { return table.Number(seconds, 3) }

// valueCell shows whole numbers as they are, and others to about seven digits.
func valueCell(x float64) table.Cell {
	if x == math.Trunc(x) {
		return table.Number(x, 0)
	}
	wholeDigits := 1 + int(math.Log10(max(1, math.Abs(x))))
	return table.Small(x, min(4, max(1, 7-wholeDigits)))
}

func confidenceLevel(c *gaps.Comparison) string { return fmt.Sprintf("%.6g%%", 100*c.Confidence) }

func summaryTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Methods", Columns: slices.Concat(
		table.Columns("", "method"),
		table.Columns("runs", "all", "solved", "optimal", "proven"),
		table.Columns("gap %", "n", "mean", "±", "worst"),
		table.Columns("instances", "won", "tied"),
		table.Columns("", "seconds"),
	)}
	for _, method := range c.Methods {
		s := c.Summary(method)
		t.Add(
			table.Text(method),
			table.Int(s.Runs), table.Int(s.Solved), table.Int(s.AtOptimum), table.Int(s.Proven),
			table.Int(s.Gap.N), percentCell(s.Gap.Mean), percentCell(s.Gap.Margin), percentCell(s.WorstGap),
			table.Int(s.Wins), table.Int(s.Ties),
			secondsCell(s.Seconds.Mean),
		)
	}
	t.Notes = []string{
		describeReferences(c),
		"The mean gap is over the n instances where the method has one; ± is its " + confidenceLevel(c) +
			" Student-t interval.",
	}
	return t
}

// describeReferences says what the gaps are measured from.
func describeReferences(c *gaps.Comparison) string {
	counts := map[gaps.Basis]int{}
	zeros, certified := 0, 0
	for _, in := range c.Instances {
		counts[in.Basis]++
		if in.Certified {
			certified++
		}
		if in.Gap(0) == 0 {
			zeros++
		}
	}
	var parts []string
	add := func(count int, format string) {
		if count > 0 {
			parts = append(parts, fmt.Sprintf(format, count))
		}
	}
	add(counts[gaps.Optimum], "to the proven optimum on %d instance(s)")
	add(counts[gaps.Bound], "to the best bound on %d instance(s), where they may overstate")
	add(counts[gaps.BestFound], "to the best solution found on %d instance(s) with no bound, where they may understate")
	add(counts[gaps.Infeasible], "absent on %d infeasible instance(s)")
	add(counts[gaps.Unknown], "absent on %d instance(s) with no solution or bound")
	add(zeros, "absent, unless 0, on %d instance(s) whose reference is 0")
	note := "Gaps are " + strings.Join(parts, "; ") + "."
	if certified > 0 {
		note += fmt.Sprintf(" The reference is certified on %d of the %d instance(s).", certified, len(c.Instances))
	}
	return note
}

func basisCell(in *gaps.Instance) table.Cell {
	if in.Certified {
		return table.Text("certified " + string(in.Basis))
	}
	return table.Text(string(in.Basis))
}

func pairsTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Paired tests", Columns: slices.Concat(
		table.Columns("", "A", "B"),
		table.Columns("instances", "A wins", "ties", "B wins"),
		table.Columns("gap % of A less B", "n", "mean", "±"),
		table.Columns("p-value", "t-test", "Wilcoxon", "Holm"),
	)}
	for _, p := range c.Pairs() {
		t.Add(
			table.Text(p.A), table.Text(p.B),
			table.Int(p.Wins), table.Int(p.Ties), table.Int(p.Losses),
			table.Int(p.Difference.N), percentCell(p.Difference.Mean), percentCell(p.Difference.Margin),
			table.Small(p.T, 4), table.Small(p.Wilcoxon, 4), table.Small(p.Holm, 4),
		)
	}
	t.Notes = []string{
		"The tests are two-sided, on each instance's mean gap. Holm is Wilcoxon's p-value adjusted for all the pairs.",
	}
	return t
}

// eachResult visits the results by instance, then method.
func eachResult(c *gaps.Comparison, visit func(in *gaps.Instance, method string, r *gaps.Result)) {
	for _, in := range c.Instances {
		for _, method := range c.Methods {
			if r := in.Results[method]; r != nil {
				visit(in, method, r)
			}
		}
	}
}

func instancesTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Instances", Columns: slices.Concat(
		table.Columns("", "instance", "reference", "basis", "method", "runs", "solved"),
		table.Columns("objective", "best", "mean", "sd", "±"),
		table.Columns("gap %", "best", "mean"),
		table.Columns("", "seconds", "served", "distance"),
	)}
	eachResult(c, func(in *gaps.Instance, method string, r *gaps.Result) {
		o := r.Objective
		leads := len(in.Results) > 1 && !in.Beats(in.Best, r.Best)
		served, distance := servedAndDistance(r.BestRun())
		t.Add(
			table.Text(in.Name), valueCell(in.Reference), basisCell(in), table.Text(method),
			table.Int(len(r.Runs)), table.Int(o.N),
			valueCell(r.Best).Bold(leads), valueCell(o.Mean), table.Small(o.Deviation, 2), table.Small(o.Margin, 2),
			percentCell(in.Gap(r.Best)), percentCell(in.Gap(o.Mean)),
			secondsCell(r.Seconds.Mean), served, distance,
		)
	})
	t.Notes = []string{
		"A gap is |reference - objective| / |reference|. ± is the " + confidenceLevel(c) +
			" Student-t interval of the mean over seeds. The passengers served and the distance driven are those of " +
			"the best run, in the instance's unit of length.",
	}
	return t
}

// servedAndDistance gives the passengers that a run's solution carries, and the length that it drives. Both are empty
// for a model file, and where there is no solution.
func servedAndDistance(run *campaign.Entry) (served, distance table.Cell) {
	if run.Route != nil {
		return table.Int(len(run.Route.Riders)), valueCell(run.Route.Length)
	}
	return table.Number(number.OrNaN(run.Served), 0), valueCell(number.OrNaN(run.Length))
}

func failuresTable(c *gaps.Comparison) table.Table {
	t := table.Table{
		Title:   "Failed runs",
		Columns: table.Columns("", "instance", "method", "seed", "outcome", "run", "cause"),
	}
	eachResult(c, func(in *gaps.Instance, method string, r *gaps.Result) {
		for _, run := range r.Runs {
			if b := run.Bench; b.Outcome != campaign.Done {
				t.Add(table.Text(in.Name), table.Text(method), table.Int(int(run.Seed)),
					table.Text(string(b.Outcome)), table.Text(b.ID), table.Excerpt(b.Error))
			}
		}
	})
	return t
}

func runsTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Runs", Columns: table.Columns("",
		"instance", "size", "method", "seed",
		"outcome", "status", "objective", "bound",
		"reference", "basis", "gap %",
		"served", "seconds", "peak MB", "host", "run", "distance",
	)}
	eachResult(c, func(in *gaps.Instance, method string, r *gaps.Result) {
		for _, run := range r.Runs {
			b := run.Bench
			var took table.Cell
			if b.Timed {
				took = secondsCell(run.Seconds)
			}
			objective := number.OrNaN(run.Objective)
			served, distance := servedAndDistance(run)
			t.Add(
				table.Text(in.Name), table.Int(in.Size), table.Text(method), table.Int(int(run.Seed)),
				table.Text(string(b.Outcome)), table.Text(string(run.Status)),
				valueCell(objective), valueCell(number.OrNaN(run.Bound)),
				valueCell(in.Reference), basisCell(in), percentCell(in.Gap(objective)),
				served, took, table.Number(number.OrNaN(b.PeakMB), 0), table.Text(b.Machine.Host), table.Text(b.ID),
				distance,
			)
		}
	})
	return t
}
