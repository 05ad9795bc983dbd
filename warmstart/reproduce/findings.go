package reproduce

import (
	"math"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// findings is a result while its tables are being laid out.
type findings struct {
	*Result
	// instances has the runs on each instance, by its name.
	instances map[string]*gaps.Instance
}

// confidence is the level of the thesis's intervals. No other paper has any.
const confidence = 0.98

// conclude lays out an experiment's campaign, which must have no run pending.
func conclude(p paper, e *experiment, c *campaign.Campaign) *Result {
	result := &Result{Paper: p.name, Notes: e.notes, Campaign: c, Comparison: gaps.Compare(c.Entries, confidence)}
	f := &findings{Result: result, instances: map[string]*gaps.Instance{}}
	for _, in := range result.Comparison.Instances {
		f.instances[in.Name] = in
	}
	e.layOut(f)
	f.failuresTable()
	f.verdictsTable()
	result.Notes = append(result.Notes, c.Conditions()...)
	result.document.Title = p.citation
	result.document.Notes = result.Notes
	result.document.Data = f.rowsTable()
	return result
}

func (f *findings) failuresTable() {
	for _, run := range f.Campaign.Failed() {
		b := run.Bench
		t := f.table("Failed runs", table.Columns("", "instance", "method", "seed", "outcome", "run", "cause"))
		t.Add(table.Text(b.Instance.Name), table.Text(b.Label), table.Int(int(run.Seed)),
			table.Text(string(b.Outcome)), table.Text(b.ID), table.Excerpt(b.Error))
	}
}

func (f *findings) verdictsTable() {
	t := f.table("Verdicts", table.Columns("", "verdict", "rows"))
	for _, verdict := range []Verdict{Match, KnownDiscrepancy, Mismatch, SameDesign} {
		if count := f.Count(verdict); count > 0 {
			t.Add(table.Text(string(verdict)), table.Int(count))
		}
	}
}

func (f *findings) rowsTable() table.Table {
	t := table.Table{Columns: table.Columns("", "instance", "paper", "ours", "verdict", "proven")}
	for _, row := range f.Rows {
		t.Add(table.Text(row.Instance), recordCell(row.Paper, 4), recordCell(row.Ours, 4),
			table.Text(string(row.Verdict)), table.Text(strconv.FormatBool(row.Proven)))
	}
	return t
}

// table returns the last table, or begins another if that has a different title.
func (f *findings) table(title string, columns []table.Column) *table.Table {
	d := &f.document
	if len(d.Tables) == 0 || d.Tables[len(d.Tables)-1].Title != title {
		d.Tables = append(d.Tables, table.Table{Title: title, Columns: columns})
	}
	return &d.Tables[len(d.Tables)-1]
}

// addRow adds a row to the result. Ours is NaN if no run found a solution.
func (f *findings) addRow(name string, paper, ours float64, verdict Verdict, proven bool) {
	f.Rows = append(f.Rows, Row{Instance: name, Paper: &paper, Ours: number.OrNil(ours), Verdict: verdict, Proven: proven})
}

// verdictOf compares an objective with one that was printed to two decimals.
func verdictOf(paper, ours float64) Verdict {
	if math.Abs(paper-ours) <= 0.005+1e-9 {
		return Match
	}
	return Mismatch
}

func (v Verdict) cell() table.Cell { return table.Text(strings.ReplaceAll(string(v), "_", " ")) }

func isOptimal(in *gaps.Instance, objective float64) bool {
	return in.Basis == gaps.Optimum && in.Gap(objective) == 0
}

// referenceCells gives the optimum or bound, in the paper's units, and which it is.
func referenceCells(in *gaps.Instance, unit float64, decimals int) []table.Cell {
	return []table.Cell{table.Number(in.Reference/unit, decimals), table.Text(string(in.Basis))}
}

// recordCell is empty for a figure that a record does not have.
func recordCell[T int | int64 | float64](figure *T, decimals int) table.Cell {
	return table.Number(number.OrNaN(figure), decimals)
}

func textCells(texts ...string) []table.Cell {
	cells := make([]table.Cell, len(texts))
	for n, text := range texts {
		cells[n] = table.Text(text)
	}
	return cells
}
