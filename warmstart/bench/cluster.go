package bench

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart/bench/internal/slurm"
)

// Slurm is asked about its queue ever less often, to spare a busy controller.
const (
	shortestPoll = 500 * time.Millisecond
	longestPoll  = 30 * time.Second
)

func (s *session) cluster() slurm.Cluster {
	return slurm.Cluster{
		Task:     []string{s.Worker, taskCommand},
		Folder:   s.folder,
		Options:  s.Slurm.SbatchOptions,
		AtOnce:   s.Jobs,
		Deadline: deadline,
	}
}

// runOnSlurm submits the runs that are left, unless their ids are among those queued.
func (s *session) runOnSlurm(ctx context.Context, left []campaign.Run, queued map[string]bool) error {
	missing := without(left, queued)
	if waiting := len(left) - len(missing); waiting > 0 {
		s.logf("%d run(s) are in Slurm's queue already", waiting)
	}
	err := s.cluster().Submit(ctx, missing, func(description string) { s.logf("%s", description) })
	if err != nil || !s.Slurm.Wait && len(left) > 0 {
		return err
	}
	return s.awaitJobs(ctx)
}

func (s *session) awaitJobs(ctx context.Context) error {
	began := time.Now()
	for {
		queued, err := s.cluster().Queued(ctx)
		if err != nil {
			return err
		}
		progress := Progress{Total: len(s.plan.runs), Ended: len(without(s.plan.runs, queued))}
		s.report(progress)
		if progress.Ended == progress.Total {
			break
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(min(shortestPoll+time.Since(began)/20, longestPoll)):
		}
	}
	saved, err := campaign.Open(string(s.folder))
	if err != nil || saved.Pending == 0 {
		return err
	}
	logs := s.folder.Path("slurm") + string(filepath.Separator)
	return fmt.Errorf("%d job(s) ended with no record; see the logs in %s", saved.Pending, logs)
}
