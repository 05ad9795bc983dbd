package parallel

import (
	"context"
	"time"
)

// ShareTime returns a context that has one of so many parts of the time that ctx has left.
func ShareTime(ctx context.Context, parts int) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok && parts > 1 {
		return context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
	}
	return context.WithCancel(ctx)
}

// grace lets a short task finish, whose result is worth more than the time.
const grace = 600 * time.Millisecond

// Await returns the result of a task that can't be stopped, such as a read from a pipe. If that has not
// come soon after the end of ctx, it returns the error of ctx and leaves the task to finish by itself.
// As in [For], a panic in the task is raised again in the caller's goroutine.
func Await[T any](ctx context.Context, task func() (T, error)) (T, error) {
	var value, none T
	var err, panicked error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				panicked = WithStack(cause)
			}
		}()
		value, err = task()
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
			return none, ctx.Err()
		}
	}
	if panicked != nil {
		panic(panicked)
	}
	return value, err
}
