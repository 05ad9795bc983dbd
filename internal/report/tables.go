package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

func percent(share float64) table.Cell { return table.Small(100*share, 3) }

func seconds(s float64) table.Cell { return table.Number(s, 3) }

// objective shows whole numbers as they are, and others to about seven digits.
func objective(x float64) table.Cell {
	if x == math.Trunc(x) {
		return table.Number(x, 0)
	}
	return table.Small(x, min(4, max(1, 6-int(math.Log10(max(1, math.Abs(x)))))))
}

// Value is NaN for a figure that a record does not have.
func Value[T int | int64 | float64](x *T) float64 {
	if x == nil {
		return math.NaN()
	}
	return float64(*x)
}

func level(c *gaps.Comparison) string { return fmt.Sprintf("%.6g%%", 100*c.Confidence) }

func summaryTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Methods", Columns: slices.Concat(
		table.Columns("", "method"), table.Columns("runs", "all", "solved", "optimal", "proven"),
		table.Columns("gap %", "n", "mean", "±", "worst"), table.Columns("instances", "won", "tied"), table.Columns("", "seconds"),
	)}
	for _, method := range c.Methods {
		s := c.Summary(method)
		t.Add(table.Text(method), table.Int(s.Runs), table.Int(s.Solved), table.Int(s.AtOptimum), table.Int(s.Proven),
			table.Int(s.Gap.N), percent(s.Gap.Mean), percent(s.Gap.Margin), percent(s.WorstGap), table.Int(s.Wins), table.Int(s.Ties), seconds(s.Seconds.Mean))
	}
	t.Notes = []string{bases(c), "The mean gap is over the n instances where the method has one; ± is its " + level(c) + " Student-t interval."}
	return t
}

// bases says what the gaps are measured from.
func bases(c *gaps.Comparison) string {
	counts, zeros := map[gaps.Basis]int{}, 0
	for _, in := range c.Instances {
		if counts[in.Basis]++; in.Gap(0) == 0 {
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
	return "Gaps are " + strings.Join(parts, "; ") + "."
}

func pairsTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Paired tests", Columns: slices.Concat(
		table.Columns("", "A", "B"), table.Columns("instances", "A wins", "ties", "B wins"),
		table.Columns("gap % of A less B", "n", "mean", "±"), table.Columns("p-value", "t-test", "Wilcoxon", "Holm"),
	)}
	for _, p := range c.Pairs() {
		t.Add(table.Text(p.A), table.Text(p.B), table.Int(p.Wins), table.Int(p.Ties), table.Int(p.Losses), table.Int(p.Difference.N),
			percent(p.Difference.Mean), percent(p.Difference.Margin), table.Small(p.T, 4), table.Small(p.Wilcoxon, 4), table.Small(p.Holm, 4))
	}
	t.Notes = []string{"The tests are two-sided, on each instance's mean gap. Holm is Wilcoxon's p-value adjusted for all the pairs."}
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
		table.Columns("objective", "best", "mean", "sd", "±"), table.Columns("gap %", "best", "mean"), table.Columns("", "seconds"),
	)}
	eachResult(c, func(in *gaps.Instance, method string, r *gaps.Result) {
		o := r.Objective
		t.Add(table.Text(in.Name), objective(in.Reference), table.Text(string(in.Basis)), table.Text(method), table.Int(len(r.Runs)), table.Int(o.N),
			objective(r.Best).Bold(len(in.Results) > 1 && !in.Beats(in.Best, r.Best)), objective(o.Mean), table.Small(o.Deviation, 2), table.Small(o.Margin, 2),
			percent(in.Gap(r.Best)), percent(in.Gap(o.Mean)), seconds(r.Seconds.Mean))
	})
	t.Notes = []string{"A gap is |reference - objective| / |reference|. ± is the " + level(c) + " Student-t interval of the mean over seeds."}
	return t
}

// mostCause is how much of an error a table shows. The record has the rest.
const mostCause = 160

// Failures lists the runs that did not end well, and why.
func Failures(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Failed runs", Columns: table.Columns("", "instance", "method", "seed", "outcome", "run", "cause")}
	eachResult(c, func(in *gaps.Instance, method string, r *gaps.Result) {
		for _, run := range r.Runs {
			if b := run.Bench; b.Outcome != campaign.Done {
				cause := []rune(strings.Join(strings.Fields(b.Error), " "))
				if len(cause) > mostCause {
					cause = slices.Concat(cause[:mostCause/2], []rune(" ... "), cause[len(cause)-mostCause/2:])
				}
				t.Add(table.Text(in.Name), table.Text(method), table.Int(int(run.Seed)), table.Text(string(b.Outcome)), table.Text(b.ID), table.Text(string(cause)))
			}
		}
	})
	return t
}

func runsTable(c *gaps.Comparison) table.Table {
	t := table.Table{Title: "Runs", Columns: table.Columns("",
		"instance", "size", "method", "seed", "outcome", "status", "objective", "bound", "reference", "basis", "gap %", "served", "seconds", "peak MB", "host", "run")}
	eachResult(c, func(in *gaps.Instance, method string, r *gaps.Result) {
		for _, run := range r.Runs {
			b, took := run.Bench, table.Cell{}
			if b.Timed {
				took = seconds(run.Seconds)
			}
			t.Add(table.Text(in.Name), table.Int(in.Size), table.Text(method), table.Int(int(run.Seed)), table.Text(string(b.Outcome)), table.Text(string(run.Status)),
				objective(Value(run.Objective)), objective(Value(run.Bound)), objective(in.Reference), table.Text(string(in.Basis)), percent(in.Gap(Value(run.Objective))),
				table.Number(Value(run.Served), 0), took, table.Number(Value(b.PeakMB), 0), table.Text(b.Machine.Host), table.Text(b.ID))
		}
	})
	return t
}
