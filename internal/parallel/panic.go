package parallel

import (
	"fmt"
	"runtime/debug"
)

// stackedPanic is the cause of a panic, and the stack of the goroutine in which it began.
type stackedPanic struct {
	cause any
	stack []byte
}

func (p stackedPanic) Error() string { return fmt.Sprintf("%v\n%s", p.cause, p.stack) }

// WithStack adds the stack of a panic to its cause, unless it has one. Call it in the function that recovers.
func WithStack(cause any) error {
	if stacked, ok := cause.(stackedPanic); ok {
		return stacked
	}
	return stackedPanic{cause, debug.Stack()}
}
