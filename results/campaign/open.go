package campaign

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/runstore"
)

// Campaign is the runs that have ended, in the order they were planned.
type Campaign struct {
	// Entries have no solutions, which can be large; [results.Open] reads one from a run's file.
	Entries []*Entry
	// Pending counts the planned runs that have no record yet.
	Pending int
	// Unplanned counts the records of earlier instances or settings, which are left out.
	Unplanned int
	// Damaged tells of each record that could not be read. Its run is pending.
	Damaged []error
}

// Open reads the folders of one or more campaigns as one. A run that several hold counts
// once. Different instances or methods that share a name are given names of their own.
func Open(folders ...string) (*Campaign, error) {
	if len(folders) == 0 {
		return nil, errors.New("name the folder of a campaign")
	}
	c := &Campaign{}
	ended := map[string]bool{}
	pending := map[string]bool{}
	instances, methods := newNames(), newNames()
	for _, path := range folders {
		folder := runstore.Folder(path)
		plan, err := folder.ReadPlan()
		if err != nil {
			return nil, err
		}
		recorded, err := folder.Recorded()
		if err != nil {
			return nil, err
		}
		for _, run := range plan.Runs {
			exists := recorded[run.ID]
			delete(recorded, run.ID)
			if ended[run.ID] {
				continue
			}
			pending[run.ID] = true
			if !exists {
				continue
			}
			entry, err := readEntry(folder.RecordPath(run.ID), run.ID)
			if err != nil {
				c.Damaged = append(c.Damaged, err)
				continue
			}
			b := &entry.Bench
			b.Instance.Name = instances.of(b.Instance.identity(), run.Instance, path)
			b.Label = methods.of(run.Method+b.Settings.identity(), run.Method, path)
			c.Entries = append(c.Entries, entry)
			ended[run.ID] = true
			delete(pending, run.ID)
		}
		c.Unplanned += len(recorded)
	}
	c.Pending = len(pending)
	return c, nil
}

// unread takes the place of a JSON value that is not wanted.
type unread struct{}

func (*unread) UnmarshalJSON([]byte) error { return nil }

func readEntry(path, id string) (*Entry, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	entry := &Entry{}
	entry.Solution = &unread{}
	err = json.Unmarshal(file.Text, entry)
	switch b := entry.Bench; {
	case err != nil:
		return nil, fmt.Errorf("%s: this record is damaged: %w", path, err)
	case b.Format > runstore.Format:
		return nil, fmt.Errorf("%s: format %d is not known to this version of Carona, which reads up to %d",
			path, b.Format, runstore.Format)
	case b.ID != id || b.Outcome == "" || len(b.Instance.Files) == 0:
		return nil, fmt.Errorf("%s: this is not the record of the run %s", path, id)
	}
	entry.Solution = nil
	return entry, nil
}

func (in Instance) identity() string { return in.SHA256 + filepath.Base(in.Files[0].Path) }

// identity is the same for all the runs of one method.
func (s Settings) identity() string {
	var hashes []string
	if s.Solutions == "" {
		for _, file := range s.Files {
			hashes = append(hashes, file.SHA256)
		}
	}
	s.Seed = 0
	s.Base = ""
	s.Files = nil
	return fmt.Sprintf("%#v %v", s, hashes)
}

// names gives each thing one name, and no two things the same.
type names struct {
	given map[string]string
	taken map[string]bool
}

func newNames() names { return names{map[string]string{}, map[string]bool{}} }

func (n names) of(identity, wanted, folder string) string {
	if name, ok := n.given[identity]; ok {
		return name
	}
	for n.taken[wanted] {
		wanted += " [" + filepath.Base(folder) + "]"
	}
	n.given[identity], n.taken[wanted] = wanted, true
	return wanted
}
