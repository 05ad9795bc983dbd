package runstore

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/gofrs/flock"

	"github.com/carona/carona/internal/atomicfile"
)

const (
	// abandonedAfter is far longer than a record takes to write. A younger temporary file may be a Slurm job's.
	abandonedAfter = 10 * time.Minute
	// lockPatience lets a campaign that was just killed finish dying.
	lockPatience = time.Second
)

func (f Folder) lockPath() string { return f.Path("campaign.lock") }

// ScratchPath returns a folder for files that last only as long as a run.
func (f Folder) ScratchPath() string { return f.Path("scratch") }

// Claim makes the folder if need be, keeps other campaigns out of it until
// release is called or the process ends, and clears what a killed one left.
func (f Folder) Claim() (release func(), err error) {
	if files, _ := os.ReadDir(string(f)); len(files) > 0 && !f.IsCampaign() {
		return nil, fmt.Errorf("%s: this folder holds other files and no campaign; name a new or empty one", f)
	}
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return nil, fmt.Errorf("%s: can't make the campaign's folder: %w", f, err)
	}
	lock := flock.New(f.lockPath(), flock.SetPermissions(0o666))
	// Some cluster file systems have no locks. Two campaigns at once then repeat work, but lose none.
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	if _, err := lock.TryLockContext(ctx, lockPatience/20); errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("%s: another campaign is running in this folder", f)
	}
	release = func() {
		_ = os.RemoveAll(f.ScratchPath())
		_ = lock.Unlock()
	}
	_ = os.RemoveAll(f.ScratchPath())
	for _, folder := range []string{f.Path("runs"), f.ScratchPath()} {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			release()
			return nil, fmt.Errorf("%s: can't write in the campaign's folder: %w", f, err)
		}
	}
	atomicfile.Sweep(string(f), 0)
	atomicfile.Sweep(f.Path("runs"), abandonedAfter)
	return release, nil
}
