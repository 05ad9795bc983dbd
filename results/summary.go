package results

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/words"
)

// WriteSummary writes the record for a person to read: the figures, then the solution.
func (r *Record) WriteSummary(w io.Writer) error {
	if r.People != nil {
		return r.writePeople(w)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s\n", words.Printable(r.Instance), r.headline())
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, line := range r.figures() {
		fmt.Fprintln(table, "  "+line)
	}
	if s := r.Ridematch(); s != nil {
		writeRides(table, s)
	}
	if s := r.Model(); s != nil {
		writeValues(table, s)
	}
	writeConflict(table, r.Conflict)
	r.writeRoute(table)
	r.writeShuttles(table)
	if err := table.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (r *Record) headline() string {
	line := strings.ReplaceAll(string(r.Status), "_", " ")
	if r.Limit != nil {
		line += ", stopped by the " + string(*r.Limit) + " limit"
		line = strings.Replace(line, "the interrupt limit", "an interrupt", 1)
	}
	if r.Certified {
		line += ", with a certified bound"
	}
	if r.Failure != "" {
		line += ", stopped by a failure"
	}
	if r.Method == checkMethod {
		return line
	}
	line += " (" + r.Method
	if r.Solver != nil {
		line += " on " + *r.Solver
	}
	return fmt.Sprintf("%s, %.2f s)", line, r.Seconds)
}

func (r *Record) figures() []string {
	var lines []string
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	if r.Objective != nil {
		add("objective\t%s", plain(*r.Objective))
	}
	switch {
	case r.Bound != nil && r.Gap != nil && r.GapMetres != nil && *r.Gap > 0:
		add("bound\t%s (gap %s%%, or %s m)", plain(*r.Bound), significant(100**r.Gap), plain(*r.GapMetres))
	case r.Bound != nil && r.Gap != nil && *r.Gap > 0:
		add("bound\t%s (gap %s%%)", plain(*r.Bound), significant(100**r.Gap))
	case r.Bound != nil:
		add("bound\t%s", plain(*r.Bound))
	}
	if s := r.Ridematch(); s != nil && r.Served != nil {
		add("served\t%s", r.carpoolServed(s))
	}
	lines = append(lines, r.shuttleFigures()...)
	if r.Length != nil && r.Detour != nil {
		add("driven\t%s m, of which %s m is detour", plain(*r.Length), plain(*r.Detour))
	}
	if route := r.Route; route != nil && route.Dislike != nil && r.Alpha != nil {
		add("weighs\tlength %s and dislike %s, with alpha %s",
			plain(route.Length), plain(*route.Dislike), plain(*r.Alpha))
	} else if route != nil && len(route.Riders) > 0 {
		add("length\t%s, shared with %d passenger(s)", plain(route.Length), len(route.Riders))
	}
	if r.Reason != "" {
		add("reason\t%s", words.Printable(r.Reason))
	}
	if r.Pruning != nil && r.Problem != ridematch.Kind && r.LPBound != nil && r.Nodes != nil && r.Cuts != nil {
		add("solver\tLP bound %s, %d node(s), %d cut(s)", plain(*r.LPBound), *r.Nodes, *r.Cuts)
	}
	if p := r.Pruning; p != nil && r.Problem == ridematch.Kind {
		add("pruning\tkept %d of %d (driver, passenger) pairs", p.After.Pairs, p.Before.Pairs)
	}
	if s := r.Start; s != nil && s.Taken {
		add("start\t%s (%s)", plain(s.Objective), s.Source)
	} else if s != nil {
		add("start\t%s (%s), not taken: %s", plain(s.Objective), s.Source, s.Note)
	}
	return lines
}

func (r *Record) servedVerdict() string {
	switch {
	case r.ServedBound == nil:
		return ""
	case *r.ServedBound == *r.Served:
		return " (proven)"
	}
	return fmt.Sprintf(" (a better plan serves at most %d)", *r.ServedBound)
}

// writeUnserved lists together those who are left out for one reason.
func writeUnserved(w io.Writer, count int, entry func(n int) (passenger int, reason string)) {
	if count > 0 {
		fmt.Fprintln(w, "\nunserved")
	}
	var reasons []string
	passengers := map[string][]string{}
	for n := range count {
		passenger, reason := entry(n)
		if passengers[reason] == nil {
			reasons = append(reasons, reason)
		}
		passengers[reason] = append(passengers[reason], strconv.Itoa(passenger))
	}
	for _, reason := range reasons {
		fmt.Fprintf(w, "  %s: %s\n", strings.Join(passengers[reason], ", "), words.Printable(reason))
	}
}

// plain prints a number without an exponent, and without the noise in its last digits.
func plain(x float64) string {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64)
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}

// significant prints a positive number with at least two digits that count, so it never shows as zero.
func significant(x float64) string {
	return strconv.FormatFloat(x, 'f', max(1, 1-int(math.Floor(math.Log10(x)))), 64)
}
