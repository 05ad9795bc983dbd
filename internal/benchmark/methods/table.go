package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/internal/stats"
	"github.com/carona/carona/lp"
)

// table prints a line per instance as it is measured, and then the totals.
type table struct {
	out     io.Writer
	methods []string
	rows    [][]measurement // by instance, then method
}

const cellFormat = " | %11s %9s %7s %5s"

func newTable(out io.Writer, methods []string) *table {
	fmt.Fprintf(out, "%-34s", "instance")
	for _, method := range methods {
		fmt.Fprintf(out, cellFormat, method, "gap %", "s", "MB")
	}
	fmt.Fprintln(out)
	return &table{out: out, methods: methods}
}

func (t *table) add(row []measurement) {
	t.rows = append(t.rows, row)
	fmt.Fprintf(t.out, "%-34s", row[0].Instance)
	for _, m := range row {
		gap := fmt.Sprintf("%.4f", m.gapPercent())
		if m.Status == lp.Optimal {
			gap = "optimal"
		}
		fmt.Fprintf(t.out, cellFormat, fmt.Sprintf("%.11g", math.Round(m.objective()*1e4)/1e4), gap, fmt.Sprintf("%.3f", m.seconds), fmt.Sprintf("%.0f", m.megabytes))
	}
	fmt.Fprintln(t.out)
}

func (m measurement) gapPercent() float64 {
	if m.Gap == nil {
		return math.Inf(1)
	}
	return 100 * *m.Gap
}

func (t *table) summarise(limit time.Duration) {
	fmt.Fprintf(t.out, "\n%d instances, %v each\n", len(t.rows), limit)
	for column, method := range t.methods {
		var optimal, servedProven int
		var seconds []float64
		var total, meanGap, worstGap, megabytes float64
		for _, row := range t.rows {
			m := row[column]
			if m.Status == lp.Optimal {
				optimal++
			}
			if m.Served != nil && m.ServedBound != nil && *m.Served == *m.ServedBound {
				servedProven++
			}
			seconds, total, megabytes = append(seconds, m.seconds), total+m.seconds, max(megabytes, m.megabytes)
			meanGap, worstGap = meanGap+m.gapPercent()/float64(len(t.rows)), max(worstGap, m.gapPercent())
		}
		fmt.Fprintf(t.out, "%s: %d optimal; gap mean %.4f%%, worst %.4f%%; median %.3f s, longest %.3f s, total %.1f s; peak %.0f MB\n",
			method, optimal, meanGap, worstGap, stats.Median(seconds), slices.Max(seconds), total, megabytes)
		if servedProven > 0 {
			fmt.Fprintf(t.out, "  number served proven on %d\n", servedProven)
		}
		if t.compareWithKnown(column); column > 0 {
			t.compare(column)
		}
	}
}

func (t *table) compareWithKnown(column int) {
	var known, met int
	var behind float64
	for _, row := range t.rows {
		if m := row[column]; !math.IsNaN(m.known) {
			known, behind = known+1, behind+100*m.gain(m.known, m.mean)/math.Abs(m.known)
			if m.gain(m.known, m.objective()) <= rounding {
				met++
			}
		}
	}
	if known > 0 {
		fmt.Fprintf(t.out, "  met the reference on %d of %d; the mean run is %.3f%% behind it\n", met, known, behind/float64(known))
	}
}

// writeValues saves the first method's values and bounds.
func (t *table) writeValues(w io.Writer) error {
	rows := [][]string{{"instance", "status", "best", "bound", "seconds"}}
	for _, row := range t.rows {
		m, bound := row[0], ""
		if m.Bound != nil {
			bound = fmt.Sprintf("%.4f", *m.Bound)
		}
		rows = append(rows, []string{m.Instance, string(m.Status), fmt.Sprintf("%.4f", m.objective()), bound, fmt.Sprintf("%.2f", m.seconds)})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// compare sets a method against the first. A run that a limit cut short needed
// more time than it is charged with.
func (t *table) compare(column int) {
	var behind, ahead int
	var ratios []float64
	for _, row := range t.rows {
		first, m := row[0], row[column]
		if gain := m.gain(m.objective(), first.objective()); gain < -rounding {
			behind++
		} else if gain > rounding {
			ahead++
		}
		ratios = append(ratios, m.seconds/first.seconds)
	}
	fmt.Fprintf(t.out, "  against %s: a worse solution on %d, a better one on %d; median time ratio %.1f\n", t.methods[0], behind, ahead, stats.Median(ratios))
}
