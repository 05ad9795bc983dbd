// Package report lays out a campaign's comparison as tables.
package report

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// TableNames lists the tables that can be asked for.
func TableNames() []string { return []string{"summary", "pairs", "instances", "failures", "runs"} }

// Document holds the named tables. With no names it has all but that of runs, less any that is empty.
func Document(c *campaign.Campaign, compared *gaps.Comparison, names ...string) (*table.Document, error) {
	builders := map[string]func(*gaps.Comparison) table.Table{
		"summary": summaryTable, "pairs": pairsTable, "instances": instancesTable, "failures": Failures, "runs": runsTable,
	}
	d := &table.Document{
		Title: fmt.Sprintf("%d run(s) of %d method(s) on %d instance(s)", len(c.Entries), len(compared.Methods), len(compared.Instances)),
		Notes: slices.Concat(caveats(c, compared), Conditions(c.Entries)),
	}
	if len(names) == 0 {
		d.Data = instancesTable(compared)
		d.Tables = slices.DeleteFunc([]table.Table{summaryTable(compared), pairsTable(compared), d.Data, Failures(compared)},
			func(t table.Table) bool { return len(t.Rows) == 0 })
		return d, nil
	}
	for _, name := range names {
		if builders[name] == nil {
			return nil, fmt.Errorf("unknown table %q; the tables are %s", name, strings.Join(TableNames(), ", "))
		}
		d.Tables = append(d.Tables, builders[name](compared))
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
		notes = append(notes, "Where the goal is to serve the most passengers, the figures are numbers served, not profits.")
	}
	for _, contradiction := range compared.Contradictions {
		notes = append(notes, "Contradiction: "+contradiction+".")
	}
	return notes
}

// Conditions tells of the limits, machines and versions behind some runs.
func Conditions(entries []*campaign.Entry) []string {
	limits, machines, versions := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, e := range entries {
		s, m := e.Bench.Settings, e.Bench.Machine
		if versions["Carona "+m.Carona] = true; e.Solver != nil {
			versions[*e.Solver] = true
		}
		if s.Solutions != "" {
			continue
		}
		limit := fmt.Sprintf("%s s on %d thread(s)", strconv.FormatFloat(s.TimeLimit, 'f', -1, 64), s.Threads)
		if s.MemoryMB > 0 {
			limit += fmt.Sprintf(" in %d MB", s.MemoryMB)
		}
		limits[limit], machines[strings.TrimSpace(m.CPU+" ("+m.System+")")] = true, true
	}
	listed := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), "; ") }
	notes := []string{fmt.Sprintf("Limits: %s. Machines: %s. Versions: %s.", listed(limits), listed(machines), listed(versions))}
	if len(machines) > 1 {
		notes = append(notes, "The machines differ, so compare times with care.")
	}
	return notes
}
