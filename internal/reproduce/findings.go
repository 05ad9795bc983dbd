package reproduce

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// Verdict is how our figure stands to the paper's.
type Verdict string

// The verdicts.
const (
	Match            Verdict = "match"
	Mismatch         Verdict = "mismatch"
	KnownDiscrepancy Verdict = "known_discrepancy"
	// SameDesign is for a paper whose instances are not public. Ours only follow its recipe, so the figures can't be compared.
	SameDesign Verdict = "same_design"
)

// Row is a published objective and ours, in the paper's units.
type Row struct {
	Instance string   `json:"instance"`
	Paper    *float64 `json:"paper"`
	Ours     *float64 `json:"ours"`
	Verdict  Verdict  `json:"verdict"`
	// Proven reports whether Ours is known to be the optimum.
	Proven bool `json:"proven"`
}

// Result is a finished reproduction.
type Result struct {
	Paper string   `json:"paper"`
	Notes []string `json:"notes"`
	Rows  []Row    `json:"rows"`

	Document table.Document   `json:"-"`
	Compared *gaps.Comparison `json:"-"`
}

// findings is a campaign's results on their way into a paper's tables.
type findings struct {
	*Result
	instances map[string]*gaps.Instance
}

// confidence is the level of the thesis's intervals. No other paper has any.
const confidence = 0.98

// Conclude lays out the study's campaign, which must have no run pending.
func (s *Study) Conclude(c *campaign.Campaign) *Result {
	compared := gaps.Compare(c.Entries, confidence)
	f := &findings{Result: &Result{Paper: s.paper.name, Notes: s.Notes, Compared: compared}, instances: map[string]*gaps.Instance{}}
	for _, in := range compared.Instances {
		f.instances[in.Name] = in
	}
	s.layOut(f)
	if failures := report.Failures(compared); len(failures.Rows) > 0 {
		f.Document.Tables = append(f.Document.Tables, failures)
	}
	verdicts := table.Table{Title: "Verdicts", Columns: table.Columns("", "verdict", "rows")}
	for _, verdict := range []Verdict{Match, KnownDiscrepancy, Mismatch, SameDesign} {
		if count := f.Count(verdict); count > 0 {
			verdicts.Add(table.Text(string(verdict)), table.Int(count))
		}
	}
	f.Notes = append(f.Notes, report.Conditions(c.Entries)...)
	d := &f.Document
	d.Title, d.Notes, d.Tables = s.paper.citation, f.Notes, append(d.Tables, verdicts)
	d.Data.Columns = table.Columns("", "instance", "paper", "ours", "verdict", "proven")
	for _, row := range f.Rows {
		d.Data.Add(table.Text(row.Instance), table.Number(report.Value(row.Paper), 4), table.Number(report.Value(row.Ours), 4),
			table.Text(string(row.Verdict)), table.Text(fmt.Sprint(row.Proven)))
	}
	return f.Result
}

// Count returns how many rows have a verdict.
func (r *Result) Count(verdict Verdict) (count int) {
	for _, row := range r.Rows {
		if row.Verdict == verdict {
			count++
		}
	}
	return count
}

func (f *findings) add(name string, paper, ours float64, verdict Verdict, proven bool) table.Cell {
	row := Row{Instance: name, Paper: &paper, Verdict: verdict, Proven: proven}
	if !math.IsNaN(ours) {
		row.Ours = &ours
	}
	f.Rows = append(f.Rows, row)
	return table.Text(strings.ReplaceAll(string(verdict), "_", " "))
}

// judge compares an objective with one that was printed to two decimals.
func judge(paper, ours float64) Verdict {
	if math.Abs(paper-ours) <= 0.005+1e-9 {
		return Match
	}
	return Mismatch
}

func isOptimal(in *gaps.Instance, objective float64) bool {
	return in.Basis == gaps.Optimum && in.Gap(objective) == 0
}

// bestRun returns the run with the best solution, or the first if none has one.
func bestRun(r *gaps.Result) *campaign.Entry {
	return r.Runs[max(0, slices.IndexFunc(r.Runs, func(run *campaign.Entry) bool { return report.Value(run.Objective) == r.Best }))]
}

// referenceCells gives the optimum or bound, in the paper's units, and which it is.
func referenceCells(in *gaps.Instance, unit float64, decimals int) []table.Cell {
	return []table.Cell{table.Number(in.Reference/unit, decimals), table.Text(string(in.Basis))}
}

func texts(cells ...string) []table.Cell {
	row := make([]table.Cell, len(cells))
	for n, cell := range cells {
		row[n] = table.Text(cell)
	}
	return row
}

// table returns the last table, or begins another if that has a different title.
func (f *findings) table(title string, columns []table.Column) *table.Table {
	tables := &f.Document.Tables
	if len(*tables) == 0 || (*tables)[len(*tables)-1].Title != title {
		*tables = append(*tables, table.Table{Title: title, Columns: columns})
	}
	return &(*tables)[len(*tables)-1]
}
