// Package runstore is the layout of a campaign's folder: a plan that lists the
// runs, and a file for each run that has ended.
package runstore

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/input"
)

const (
	// Format is the version of the plan, and of what a campaign adds to a result record.
	Format = 1
	// MaxRuns is the most that one campaign may have.
	MaxRuns = 1_000_000
)

// Folder is the path of a campaign's folder.
type Folder string

// Plan is the campaign that a folder holds. Records that it does not list are left out of reports.
type Plan struct {
	Format int `json:"format"`
	// Campaign is what was asked for, as in a campaign file whose paths start from Base.
	Campaign json.RawMessage `json:"campaign"`
	Base     string          `json:"base"`
	Runs     []Planned       `json:"runs"`
}

// Planned is a run, and the names that it goes by in tables.
type Planned struct {
	ID       string `json:"id"`
	Instance string `json:"instance"`
	Method   string `json:"method"`
}

// Path returns the path of something in the folder.
func (f Folder) Path(names ...string) string {
	return filepath.Join(append([]string{string(f)}, names...)...)
}

// PlanPath returns the path of the plan.
func (f Folder) PlanPath() string { return f.Path("plan.json") }

// RecordPath returns the path of a run's record.
func (f Folder) RecordPath(id string) string { return f.Path("runs", id+".json") }

// IsCampaign reports whether a campaign was ever begun in the folder.
func (f Folder) IsCampaign() bool {
	_, err := os.Stat(f.lockPath())
	if err != nil {
		_, err = f.ReadPlan()
	}
	return err == nil
}

// runID matches the id of a run. It becomes part of a path, so nothing else may pass for one.
var runID = regexp.MustCompile(`^[0-9a-f]{8,64}$`)

// ReadPlan reads the plan. If there is none, the error wraps [fs.ErrNotExist].
func (f Folder) ReadPlan() (*Plan, error) {
	if info, err := os.Stat(string(f)); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s: this is a file; name a campaign's folder", f)
	}
	file, err := input.Open(f.PlanPath())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: no campaign is here: %w", f, err)
	}
	if err != nil {
		return nil, err
	}
	plan := &Plan{}
	j := file.JSON()
	planned := func(j *input.JSON) (p Planned) {
		j.OpenObject(
			input.Field{Name: "id", Required: true, Read: func() {
				p.ID = j.Text()
				if !runID.MatchString(p.ID) {
					j.Failf("%.40q is not the id of a run", p.ID)
				}
			}},
			input.Field{Name: "instance", Required: true, Read: func() { p.Instance = j.Text() }},
			input.Field{Name: "method", Required: true, Read: func() { p.Method = j.Text() }},
		)
		return p
	}
	j.OpenObject(
		j.Format(Format, &plan.Format),
		input.Field{Name: "base", Read: func() { plan.Base = j.Text() }},
		input.Field{Name: "campaign", Required: true, Read: func() { j.Embedded(plan.Campaign.UnmarshalJSON) }},
		input.Field{Name: "runs", Required: true, Read: func() { plan.Runs = input.Items(j, MaxRuns, planned) }},
	)
	return plan, j.Finish()
}

// WritePlan replaces the plan.
func (f Folder) WritePlan(plan *Plan) error { return writeJSON(f.PlanPath(), plan) }

// WriteRecord saves a run's record, whole or not at all.
func (f Folder) WriteRecord(id string, record any) error { return writeJSON(f.RecordPath(id), record) }

// Recorded returns the ids of all the records in the folder, planned or not.
func (f Folder) Recorded() (map[string]bool, error) {
	files, err := os.ReadDir(f.Path("runs"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	ids := map[string]bool{}
	for _, file := range files {
		if id, ok := strings.CutSuffix(file.Name(), ".json"); ok {
			ids[id] = true
		}
	}
	return ids, nil
}

func writeJSON(path string, value any) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}
