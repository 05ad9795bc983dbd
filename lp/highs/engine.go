package highs

import (
	"context"
	"runtime"
	"time"

	"github.com/carona/carona/lp"
)

// gracePeriod is how long a stopped solve may take to return. HiGHS polls for
// interrupts neither in presolve nor in sub-MIPs, which can last many seconds.
const gracePeriod = 250 * time.Millisecond

// engine implements lp.Engine on top of a replaceable worker.
type engine struct {
	api      *api
	settings lp.Settings
	worker   *worker
}

// worker is one HiGHS object and the OS thread it lives on. HiGHS keeps its
// thread pool in thread-local storage, so the object must never migrate.
type worker struct {
	jobs    chan func(*instance)
	done    chan struct{}
	threads int
	mirror  mirror
}

func startWorker(api *api, threads int, settings lp.Settings) *worker {
	w := &worker{jobs: make(chan func(*instance)), done: make(chan struct{}), threads: threads}
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer close(w.done)
		inst := newInstance(api, threads, settings)
		defer api.destroy(inst.handle) // This also ends the thread's pool.
		for job := range w.jobs {
			job(inst)
		}
	}()
	return w
}

func (e *engine) Run(ctx context.Context, m *lp.Model, opts lp.Options) (lp.Result, error) {
	threads := max(opts.Threads, 1)
	if e.worker != nil && e.worker.threads != threads { // A pool can't be resized.
		e.Close()
	}
	if e.worker == nil {
		e.worker = startWorker(e.api, threads, e.settings)
	}
	// The job gets copies of all it needs, since it may outlive this call.
	changes, err := e.worker.mirror.update(m, opts.Relax)
	if err != nil {
		e.Close()
		return lp.Result{}, err
	}
	job := newJob(ctx, e.api, m, changes, opts)
	finished := make(chan struct{})
	e.worker.jobs <- func(inst *instance) {
		defer close(finished)
		job.result, job.err = inst.solve(job)
	}
	if !await(ctx, finished) {
		close(e.worker.jobs) // The worker frees itself when HiGHS next polls.
		e.worker = nil
		return job.watch.abandon(), nil
	}
	if job.err != nil || job.objectiveLost {
		e.Close()
	}
	return job.result, job.err
}

// await reports whether the job finished before ctx ended, or soon after.
func await(ctx context.Context, finished <-chan struct{}) bool {
	select {
	case <-finished:
		return true
	case <-ctx.Done():
	}
	select {
	case <-finished:
		return true
	case <-time.After(gracePeriod):
		return false
	}
}

func (e *engine) Close() {
	if e.worker != nil {
		close(e.worker.jobs)
		<-e.worker.done
		e.worker = nil
	}
}
