package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench"
)

const (
	redrawEvery = 100 * time.Millisecond
	// logEvery is the pace where the output is a file or a pipe, and can't be redrawn.
	logEvery = 10 * time.Second
)

// statusLine shows the latest state of some work: redrawn in place on a terminal, and elsewhere as a line now and then.
type statusLine[State any] struct {
	out      io.Writer
	terminal int // its file descriptor, or -1
	describe func(State) string
	latest   atomic.Pointer[State]
	stop     chan struct{}
	drawing  sync.WaitGroup
	width    int // of the text on the screen
}

func startStatusLine[State any](out io.Writer, first State, describe func(State) string) *statusLine[State] {
	line := &statusLine[State]{out: out, terminal: -1, describe: describe, stop: make(chan struct{})}
	line.update(first)
	pace := logEvery
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		line.terminal = int(f.Fd())
		pace = redrawEvery
	}
	line.drawing.Go(func() {
		ticker := time.NewTicker(pace)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				line.draw()
			case <-line.stop:
				return
			}
		}
	})
	return line
}

func (l *statusLine[State]) update(latest State) { l.latest.Store(&latest) }

// finish leaves the terminal's line empty.
func (l *statusLine[State]) finish() {
	close(l.stop)
	l.drawing.Wait()
	if l.width > 0 {
		fmt.Fprint(l.out, "\r", strings.Repeat(" ", l.width+len("^C")), "\r")
	}
}

func (l *statusLine[State]) draw() {
	text := l.describe(*l.latest.Load())
	if l.terminal < 0 {
		fmt.Fprintln(l.out, text)
		return
	}
	text = fmt.Sprintf("%-*s", l.width, text)
	if columns, _, err := term.GetSize(l.terminal); err == nil && columns > 3 {
		text = text[:min(len(text), columns-3)] // a line that wraps can't be redrawn
	}
	l.width = len(text)
	fmt.Fprint(l.out, "\r", text)
}

// startProgress shows the elapsed time, best solution, bound and gap while a solve runs.
func startProgress(out io.Writer, began time.Time) *statusLine[warmstart.Progress] {
	reading := warmstart.Progress{Stage: "reading", Objective: math.NaN(), Bound: math.Inf(1)}
	return startStatusLine(out, reading, func(p warmstart.Progress) string { return solveStatus(time.Since(began), p) })
}

func solveStatus(elapsed time.Duration, p warmstart.Progress) string {
	figure := func(format string, x float64) string {
		if math.Abs(x) < math.Inf(1) {
			return fmt.Sprintf(format, x)
		}
		return "-"
	}
	gap := 100 * math.Abs((p.Bound-p.Objective)/p.Objective)
	return fmt.Sprintf("%5.1fs  %-7s  best %s  bound %s  gap %s",
		elapsed.Seconds(), p.Stage, figure("%.12g", p.Objective), figure("%.12g", p.Bound), figure("%.4f%%", gap))
}

// campaignProgress shows how many runs have ended. Its line starts with the runs, after the campaign's other messages.
type campaignProgress struct {
	out  io.Writer
	line *statusLine[bench.Progress]
}

func (c *campaignProgress) update(latest bench.Progress) {
	if c.line != nil {
		c.line.update(latest)
		return
	}
	began := time.Now()
	c.line = startStatusLine(c.out, latest, func(p bench.Progress) string {
		return campaignStatus(time.Since(began), latest.Ended, p)
	})
}

func (c *campaignProgress) finish() {
	if c.line != nil {
		c.line.finish()
	}
}

// campaignStatus estimates the time left from the runs of this sitting, and not from those that were reused.
func campaignStatus(elapsed time.Duration, reused int, p bench.Progress) string {
	text := fmt.Sprintf("%5.1fs  %d/%d runs", elapsed.Seconds(), p.Ended, p.Total)
	if p.Failed > 0 {
		text += fmt.Sprintf(", %d failed", p.Failed)
	}
	if made := p.Ended - reused; made > 0 {
		left := elapsed / time.Duration(made) * time.Duration(p.Total-p.Ended)
		text += fmt.Sprintf(", about %v left", left.Round(time.Second))
	}
	return text
}
