package setpack

import (
	"fmt"
	"io"
	"time"
)

// statistics counts what a worker has done, and where its time went.
type statistics struct {
	columns, cuts, fixedArcs        int
	masterSolves, pricingRounds     int
	enumerations, enumeratedColumns int

	masterTime, pricingTime, separationTime, eliminationTime time.Duration
}

func addElapsed(total *time.Duration, since time.Time) { *total += time.Since(since) }

// statistics adds up those of the workers.
func (t *tree) statistics() statistics {
	var sum statistics
	for _, w := range t.workers {
		sum.columns += w.stats.columns
		sum.cuts += w.stats.cuts
		sum.fixedArcs += w.stats.fixedArcs
		sum.masterSolves += w.stats.masterSolves
		sum.pricingRounds += w.stats.pricingRounds
		sum.enumerations += w.stats.enumerations
		sum.enumeratedColumns += w.stats.enumeratedColumns
		sum.masterTime += w.stats.masterTime
		sum.pricingTime += w.stats.pricingTime
		sum.separationTime += w.stats.separationTime
		sum.eliminationTime += w.stats.eliminationTime
	}
	return sum
}

// logInterval is how long the log may go without a line, if there is anything to report.
const logInterval = time.Second

// logger writes the log of a search. A nil logger writes nothing. A log that can't be written does not stop a search.
type logger struct {
	out           io.Writer
	start, last   time.Time
	lastIncumbent float64
}

func newLogger(out io.Writer, t *tree) *logger {
	if out == nil {
		return nil
	}
	l := &logger{out: out, start: time.Now(), last: time.Now(), lastIncumbent: t.incumbent.value}
	l.printf("branch-cut-and-price: %d items, %d groups, %d side constraints; the master is maximised\n",
		len(t.in.Items), len(t.in.Fleet), len(t.in.Rows))
	l.printf("%9s  %-9s %7s %6s %9s %7s %18s %18s\n",
		"seconds", "event", "nodes", "open", "columns", "cuts", "incumbent", "bound")
	return l
}

func (l *logger) printf(format string, args ...any) { _, _ = fmt.Fprintf(l.out, format, args...) }

func (l *logger) event(t *tree, name string) {
	if l == nil {
		return
	}
	l.last = time.Now()
	l.lastIncumbent = t.incumbent.value
	stats := t.statistics()
	l.printf("%9.2f  %-9s %7d %6d %9d %7d %18.12g %18.12g\n",
		l.last.Sub(l.start).Seconds(), name, t.nodes, len(t.open), stats.columns, stats.cuts,
		t.incumbent.value, t.bound())
}

func (l *logger) progress(t *tree) {
	switch {
	case l == nil:
	case t.incumbent.value > l.lastIncumbent:
		l.event(t, "incumbent")
	case time.Since(l.last) >= logInterval:
		l.event(t, "progress")
	}
}

func (l *logger) summary(t *tree) {
	if l == nil {
		return
	}
	l.event(t, "end")
	s := t.statistics()
	l.printf("time by step, over all workers:\n")
	l.printf("%9.2f  master, in %d solves\n", s.masterTime.Seconds(), s.masterSolves)
	l.printf("%9.2f  pricing, in %d rounds, which added %d columns\n",
		s.pricingTime.Seconds(), s.pricingRounds, s.columns)
	l.printf("%9.2f  separation, which added %d cuts\n", s.separationTime.Seconds(), s.cuts)
	l.printf("%9.2f  elimination, which fixed %d arcs, and enumerated %d columns at %d nodes\n",
		s.eliminationTime.Seconds(), s.fixedArcs, s.enumeratedColumns, s.enumerations)
}
