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
