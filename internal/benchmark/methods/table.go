package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/internal/benchmark/usage"
	"github.com/carona/carona/lp"
)

// table prints a line per instance as it is measured, and then the totals.
type table struct {
	out     io.Writer
	methods []string
	rows    [][]measurement // by instance, then method
}

const cellFormat = " | %11s %9s %6s %5s"

func newTable(out io.Writer, methods []string) *table {
	fmt.Fprintf(out, "%-14s", "instance")
	for _, method := range methods {
		fmt.Fprintf(out, cellFormat, method, "gap %", "s", "MB")
	}
	fmt.Fprintln(out)
	return &table{out: out, methods: methods}
}

func (t *table) add(row []measurement) {
	t.rows = append(t.rows, row)
	fmt.Fprintf(t.out, "%-14s", row[0].Instance)
	for _, m := range row {
		gap := fmt.Sprintf("%.4f", m.gapPercent())
		if m.Status == lp.Optimal {
			gap = "optimal"
		}
		fmt.Fprintf(t.out, cellFormat, fmt.Sprintf("%.0f", m.objective()), gap, fmt.Sprintf("%.2f", m.seconds), fmt.Sprintf("%.0f", m.megabytes))
	}
	fmt.Fprintln(t.out)
}

func (m measurement) objective() float64 {
	if m.Objective == nil {
		return math.Inf(-1)
	}
	return *m.Objective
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
			if m.Served != nil && *m.Served == *m.ServedBound {
				servedProven++
			}
			seconds, total, megabytes = append(seconds, m.seconds), total+m.seconds, max(megabytes, m.megabytes)
			meanGap, worstGap = meanGap+m.gapPercent()/float64(len(t.rows)), max(worstGap, m.gapPercent())
		}
		fmt.Fprintf(t.out, "%s: %d optimal, number served proven on %d; gap mean %.4f%%, worst %.4f%%; median %.2f s, longest %.2f s, total %.1f s; peak %.0f MB\n",
			method, optimal, servedProven, meanGap, worstGap, usage.Median(seconds), slices.Max(seconds), total, megabytes)
		if column > 0 {
			t.compare(column)
		}
	}
}

// compare sets a method against the first. A run that a limit cut short needed
// more time than it is charged with.
func (t *table) compare(column int) {
	var behind, ahead int
	var ratios []float64
	for _, row := range t.rows {
		first, m := row[0], row[column]
		if m.objective() < first.objective() {
			behind++
		} else if m.objective() > first.objective() {
			ahead++
		}
		ratios = append(ratios, m.seconds/first.seconds)
	}
	fmt.Fprintf(t.out, "  against %s: a worse solution on %d, a better one on %d; median time ratio %.1f\n", t.methods[0], behind, ahead, usage.Median(ratios))
}
