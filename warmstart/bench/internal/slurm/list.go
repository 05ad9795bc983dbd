package slurm

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/results/campaign"
)

const listExtension = ".json"

// list is the runs of one array, by index. It never changes, so the campaign may be planned again while its jobs wait.
type list struct {
	Format int `json:"format"`
	// Clusters is where the array was submitted, as the option --clusters has it. "" means the local cluster.
	Clusters string         `json:"clusters,omitempty"`
	Runs     []campaign.Run `json:"runs"`
}

func (l list) write(w io.Writer) error { return json.NewEncoder(w).Encode(l) }

func readList(path string) (list, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return list{}, err
	}
	var l list
	if err := json.Unmarshal(text, &l); err != nil || l.Format != runstore.Format {
		return list{}, fmt.Errorf("%s: this is not a list of runs that this version of Carona can read", path)
	}
	return l, nil
}

// readLists returns the lists of all the arrays that a campaign has submitted, by the names of their jobs.
func readLists(folder runstore.Folder) (map[string]list, error) {
	files, err := os.ReadDir(folder.Path("slurm"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
		return nil, err
	}
	lists := map[string]list{}
	for _, file := range files {
		job, isList := strings.CutSuffix(file.Name(), listExtension)
		if !isList || !strings.HasPrefix(job, jobPrefix) {
			continue
		}
		lists[job], err = readList(folder.Path("slurm", file.Name()))
		if err != nil {
			return nil, err
		}
	}
	return lists, nil
}

// Task returns one run of an array, and the folder of its campaign.
func Task(listPath string, index int) (campaign.Run, runstore.Folder, error) {
	l, err := readList(listPath)
	if err != nil {
		return campaign.Run{}, "", err
	}
	if index < 0 || index >= len(l.Runs) {
		return campaign.Run{}, "", fmt.Errorf("%s: there is no run %d among its %d", listPath, index, len(l.Runs))
	}
	return l.Runs[index], runstore.Folder(filepath.Dir(filepath.Dir(listPath))), nil
}
