package campaign

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/carona/carona/internal/number"
)

// Failed returns the entries whose outcome is not [Done].
func (c *Campaign) Failed() []*Entry {
	return slices.DeleteFunc(slices.Clone(c.Entries), func(e *Entry) bool { return e.Bench.Outcome == Done })
}

// Conditions tells, in sentences, of the limits, machines and versions behind the runs.
func (c *Campaign) Conditions() []string {
	limits := map[string]bool{}
	machines := map[string]bool{}
	versions := map[string]bool{}
	for _, e := range c.Entries {
		s, m := e.Bench.Settings, e.Bench.Machine
		versions["Carona "+m.Carona] = true
		if e.Solver != nil {
			versions[*e.Solver] = true
		}
		if s.Solutions != "" { // it was solved elsewhere, and only checked here
			continue
		}
		limit := fmt.Sprintf("%s s on %d thread(s)", number.Plain(s.TimeLimit), s.Threads)
		if s.MemoryMB > 0 {
			limit += fmt.Sprintf(" in %d MB", s.MemoryMB)
		}
		limits[limit] = true
		machines[strings.TrimSpace(m.CPU+" ("+m.System+")")] = true
	}
	listed := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), "; ") }
	notes := []string{
		fmt.Sprintf("Limits: %s. Machines: %s. Versions: %s.", listed(limits), listed(machines), listed(versions)),
	}
	if len(machines) > 1 {
		notes = append(notes, "The machines differ, so compare times with care.")
	}
	return notes
}
