// Package process runs a program, and all that it starts, under limits on time and memory.
package process

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// The reasons for which a program is killed.
var (
	ErrTime   = errors.New("it ran past its time")
	ErrMemory = errors.New("it went over its memory limit")
)

const (
	measureEvery = 50 * time.Millisecond
	// waitDelay is how long a finished program's descendants may keep its output open.
	waitDelay = time.Second
	megabyte  = 1 << 20
)

// Limits are what a program may use. Memory is watched only on Linux, and 0 means any amount.
type Limits struct {
	Time     time.Duration
	MemoryMB int
}

// Run starts cmd in a process group of its own, gives it a message on standard
// input, and waits. That input stays open for as long as this process lives, which
// is what [DieWithParent] goes by. Nothing in the group outlives the call.
func Run(ctx context.Context, cmd *exec.Cmd, message []byte, limits Limits) error {
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	isolate(cmd)
	cmd.WaitDelay = waitDelay
	if err := cmd.Start(); err != nil {
		return err
	}
	defer killGroup(cmd.Process.Pid)
	offerToOOMKiller(cmd.Process.Pid)
	go func() { _, _ = stdin.Write(message) }() // if the program dies first, Wait tells
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()

	ctx, cancel := context.WithTimeoutCause(ctx, limits.Time, ErrTime)
	defer cancel()
	var measure <-chan time.Time
	if limits.MemoryMB > 0 {
		measure = time.Tick(measureEvery)
	}
	for err == nil {
		select {
		case err := <-ended:
			return ignoreWaitDelay(err)
		case <-ctx.Done():
			err = context.Cause(ctx)
		case <-measure:
			if treeBytes(cmd.Process.Pid)/megabyte > int64(limits.MemoryMB) {
				err = ErrMemory
			}
		}
	}
	killGroup(cmd.Process.Pid)
	return cmp.Or(err, <-ended)
}

// DieWithParent is for a program that [Run] started, once it has read its message.
// When the parent ends, even by SIGKILL, it kills the program and all that it started.
func DieWithParent(stdin io.Reader) {
	go func() {
		_, _ = io.Copy(io.Discard, stdin)
		killOwnGroup()
	}()
}

// RunInGroup is for a program that [Run] started, to run another. After the time
// allowed, it sends the group SIGTERM, and after the grace it kills cmd. If cmd
// then ends badly, the error is [ErrTime].
func RunInGroup(cmd *exec.Cmd, allowed, grace time.Duration) error {
	cmd.WaitDelay = waitDelay
	if err := cmd.Start(); err != nil {
		return err
	}
	ask := time.AfterFunc(allowed, terminateOwnGroup)
	defer time.AfterFunc(allowed+grace, func() { _ = cmd.Process.Kill() }).Stop()
	err := ignoreWaitDelay(cmd.Wait())
	late := !ask.Stop()
	if late && err != nil {
		return ErrTime
	}
	return err
}

func ignoreWaitDelay(err error) error {
	if errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	return err
}

// Excerpt is a writer that keeps the start and the end of a program's messages:
// a Go panic gives its cause first, and a Python traceback last.
type Excerpt struct {
	head, tail []byte
	cut        bool
}

const excerptBytes = 1000

func (e *Excerpt) Write(p []byte) (int, error) {
	n := min(len(p), excerptBytes-len(e.head))
	e.head = append(e.head, p[:n]...)
	e.tail = append(e.tail, p[n:]...)
	if extra := len(e.tail) - excerptBytes; extra > 0 {
		e.tail = slices.Delete(e.tail, 0, extra)
		e.cut = true
	}
	return len(p), nil
}

func (e *Excerpt) String() string {
	between := ""
	if e.cut {
		between = "\n...\n"
	}
	return strings.TrimSpace(strings.ToValidUTF8(string(e.head)+between+string(e.tail), "?"))
}
