package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
)

// errHangUp is why the context of a command ends when its terminal goes away.
var errHangUp = errors.New("the terminal hung up")

// catchSignals returns a context that ends on Ctrl-C, SIGTERM or a hang-up, so that the command can save what it has.
// A second Ctrl-C or SIGTERM ends the process at once. A second hang-up does not, as a closing terminal sends several.
func catchSignals() (ctx context.Context, stop func()) {
	// Once SIGPIPE is caught, a write to a closed pipe gives an error and the process lives on. Ignoring the signal
	// would do that too, but the programs that bench starts would inherit it.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	ctx, cancel := context.WithCancelCause(context.Background())
	hangUps := make(chan os.Signal, 1)
	if !signal.Ignored(syscall.SIGHUP) { // under nohup, it stays ignored
		signal.Notify(hangUps, syscall.SIGHUP)
	}
	go func() {
		<-hangUps
		cancel(errHangUp)
	}()
	ctx, stop = signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// cancelledByUser returns the error of ctx, unless a hang-up ended it. That is no wish to throw work away.
func cancelledByUser(ctx context.Context) error {
	if errors.Is(context.Cause(ctx), errHangUp) {
		return nil
	}
	return ctx.Err()
}

// isClosedStdout reports whether an error says only that the reader of standard output has gone, as `head` does.
func isClosedStdout(err error) bool {
	pathErr, ok := errors.AsType[*fs.PathError](err)
	return ok && pathErr.Path == os.Stdout.Name() && errors.Is(pathErr, syscall.EPIPE)
}
