// Package report lays out the records of a campaign as tables and plots: how far each method is from the optimum, and
// whether one method is better than another.
package report

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// DefaultConfidence is the level of the intervals, unless another is asked for.
const DefaultConfidence = 0.95

// Table names a table of a report.
type Table string

// The tables, each with what it has a row for.
const (
	Summary   Table = "summary"   // each method
	Pairs     Table = "pairs"     // each two methods
	Instances Table = "instances" // each instance and method
	Failures  Table = "failures"  // each failed run
	Runs      Table = "runs"      // each run
)

// Tables lists the tables.
func Tables() []Table { return []Table{Summary, Pairs, Instances, Failures, Runs} }

// Format is a way to write tables. In each, the names of instances and methods stay plain text.
type Format string

// The formats.
const (
	Text     Format = "text" // for a terminal
	CSV      Format = "csv"  // one table only, with every digit
	Markdown Format = "markdown"
	LaTeX    Format = "latex" // for \input; it needs booktabs and longtable
	HTML     Format = "html"  // one file, with the plots
)

// Formats lists the formats.
func Formats() []Format { return []Format{Text, CSV, Markdown, LaTeX, HTML} }

// Options says what a report has. The zero value gives the usual one.
type Options struct {
	// Tables is by default all but [Runs], less any that is empty.
	Tables []Table
	// Confidence is the level of the intervals. 0 means [DefaultConfidence].
	Confidence float64
	// PlotInstances names the instances whose progress is plotted. By default, they are the four slowest.
	PlotInstances []string
}

// Report is the tables and plots of a campaign. [New] makes one.
type Report struct {
	// Comparison has the figures behind them.
	Comparison *gaps.Comparison
	// Plots has each plot that there is data for.
	Plots []Plot

	document table.Document
}

// New makes the report of a campaign, which need not be finished.
func New(c *campaign.Campaign, opts Options) (*Report, error) {
	if c == nil || len(c.Entries) == 0 {
		return nil, errors.New("no run of the campaign has ended, so there is nothing to report")
	}
	confidence := cmp.Or(opts.Confidence, DefaultConfidence)
	if !(confidence > 0 && confidence < 1) {
		return nil, fmt.Errorf("the confidence must be between 0 and 1, such as 0.98, not %v", confidence)
	}
	compared := gaps.Compare(c.Entries, confidence)
	document, err := layOut(compared, opts.Tables)
	if err != nil {
		return nil, err
	}
	document.Title = fmt.Sprintf("%d run(s) of %d method(s) on %d instance(s)",
		len(c.Entries), len(compared.Methods), len(compared.Instances))
	document.Notes = slices.Concat(caveats(c, compared), c.Conditions())
	plots, err := allPlots(compared, opts.PlotInstances)
	if err != nil {
		return nil, err
	}
	return &Report{Comparison: compared, Plots: plots, document: document}, nil
}

// Write writes the tables. "" means [Text]. A CSV file holds the first table that was asked for, or else [Instances].
func (r *Report) Write(w io.Writer, format Format) error {
	document := r.document
	if len(document.Tables) == 0 {
		return errors.New("the report is empty; report.New makes one")
	}
	if format == HTML {
		for _, plot := range r.Plots {
			var image bytes.Buffer
			if err := plot.Write(&image, SVG); err != nil {
				return err
			}
			document.Figures = append(document.Figures, table.Figure{Caption: plot.Caption, SVG: image.Bytes()})
		}
	}
	return document.Write(w, string(format))
}

var tableBuilders = map[Table]func(*gaps.Comparison) table.Table{
	Summary: summaryTable, Pairs: pairsTable, Instances: instancesTable, Failures: failuresTable, Runs: runsTable,
}

func layOut(compared *gaps.Comparison, names []Table) (table.Document, error) {
	var d table.Document
	if len(names) == 0 {
		d.Data = instancesTable(compared)
		usual := []table.Table{summaryTable(compared), pairsTable(compared), d.Data, failuresTable(compared)}
		d.Tables = slices.DeleteFunc(usual, func(t table.Table) bool { return len(t.Rows) == 0 })
		return d, nil
	}
	for _, name := range names {
		build, known := tableBuilders[name]
		if !known {
			return d, fmt.Errorf("unknown table %q; the tables are %v", name, Tables())
		}
		d.Tables = append(d.Tables, build(compared))
	}
	d.Data = d.Tables[0]
	return d, nil
}

func caveats(c *campaign.Campaign, compared *gaps.Comparison) (notes []string) {
	if c.Pending > 0 {
		notes = append(notes, fmt.Sprintf("Unfinished: %d more run(s) have no record yet.", c.Pending))
	}
	if c.Unplanned > 0 {
		notes = append(notes, fmt.Sprintf("Left out: %d record(s) of earlier instances or settings.", c.Unplanned))
	}
	if slices.ContainsFunc(compared.Instances, func(in *gaps.Instance) bool { return in.ServedFirst }) {
		notes = append(notes,
			"Where the goal is to serve the most passengers, the figures are numbers served, not profits.")
	}
	for _, contradiction := range compared.Contradictions {
		notes = append(notes, "Contradiction: "+contradiction+".")
	}
	return notes
}
