package slurm

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/results/campaign"
)

const listExtension = ".json"

// list is the runs of one array, by index. It never changes, so the campaign may be planned again while its jobs wait.
type list struct {
	Format int            `json:"format"`
	Runs   []campaign.Run `json:"runs"`
}

func writeList(w io.Writer, runs []campaign.Run) error {
	return json.NewEncoder(w).Encode(list{runstore.Format, runs})
}

func readList(path string) ([]campaign.Run, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var l list
	if err := json.Unmarshal(text, &l); err != nil || l.Format != runstore.Format {
		return nil, fmt.Errorf("%s: this is not a list of runs that this version of Carona can read", path)
	}
	return l.Runs, nil
}

// Task returns one run of an array, and the folder of its campaign.
func Task(listPath string, index int) (campaign.Run, runstore.Folder, error) {
	runs, err := readList(listPath)
	if err != nil {
		return campaign.Run{}, "", err
	}
	if index < 0 || index >= len(runs) {
		return campaign.Run{}, "", fmt.Errorf("%s: there is no run %d among its %d", listPath, index, len(runs))
	}
	return runs[index], runstore.Folder(filepath.Dir(filepath.Dir(listPath))), nil
}
