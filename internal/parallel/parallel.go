// Package parallel spreads independent tasks over the cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads resolves a requested thread count, in which 0 means all cores.
func Threads(requested int) int {
	cores := runtime.GOMAXPROCS(0)
	if requested <= 0 {
		return cores
	}
	return min(requested, max(cores, 8)) // each thread has scratch memory, so don't obey a wild number
}

// For runs task for each index below n on the given number of workers. A worker
// runs one task at a time, so its number can pick its scratch space. If ctx ends
// before every task has begun, For skips the rest and returns its error.
// A panic in a task is raised again in the caller's goroutine, where it can be recovered.
func For(ctx context.Context, workers, n int, task func(worker, index int)) error {
	var next atomic.Int64
	var panicked atomic.Pointer[error]
	work := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.CompareAndSwap(nil, new(WithStack(cause)))
			}
		}()
		for ctx.Err() == nil && panicked.Load() == nil {
			index := int(next.Add(1)) - 1
			if index >= n {
				return
			}
			task(worker, index)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(workers, n); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
	if int(next.Load()) < n {
		return ctx.Err()
	}
	return nil
}
