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
// come soon after the end of ctx, it returns the error of ctx and leaves the task to finish unheeded.
func Await[T any](ctx context.Context, task func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = task()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return value, err
	case <-time.After(grace):
		return none, ctx.Err()
	}
}
