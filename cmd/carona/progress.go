package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/carona/carona/warmstart"
)

const (
	redrawEvery = 100 * time.Millisecond
	// logEvery is the pace where the output is a file or a pipe, and can't be redrawn.
	logEvery = 10 * time.Second
)

// progressLine shows elapsed time, best, bound and gap while a solve runs.
type progressLine struct {
	out      io.Writer
	terminal int // its file descriptor, or -1
	began    time.Time
	stop     chan struct{}
	drawing  sync.WaitGroup
	width    int // of the text on the screen

	mu     sync.Mutex
	latest warmstart.Progress
}

func startProgress(out io.Writer, began time.Time) *progressLine {
	p := &progressLine{
		out: out, terminal: -1, began: began, stop: make(chan struct{}),
		latest: warmstart.Progress{Stage: "reading", Objective: math.NaN(), Bound: math.Inf(1)},
	}
	pace := logEvery
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.terminal, pace = int(f.Fd()), redrawEvery
	}
	p.drawing.Go(func() {
		ticker := time.NewTicker(pace)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				p.draw()
			case <-p.stop:
				return
			}
		}
	})
	return p
}

func (p *progressLine) update(latest warmstart.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest = latest
}

// finish leaves the terminal's line empty.
func (p *progressLine) finish() {
	close(p.stop)
	p.drawing.Wait()
	if p.width > 0 {
		fmt.Fprint(p.out, "\r", strings.Repeat(" ", p.width+len("^C")), "\r")
	}
}

func (p *progressLine) draw() {
	p.mu.Lock()
	text := progressText(time.Since(p.began), p.latest)
	p.mu.Unlock()
	if p.terminal < 0 {
		fmt.Fprintln(p.out, text)
		return
	}
	text = fmt.Sprintf("%-*s", p.width, text)
	if columns, _, err := term.GetSize(p.terminal); err == nil && columns > 3 {
		text = text[:min(len(text), columns-3)] // a line that wraps can't be redrawn
	}
	p.width = len(text)
	fmt.Fprint(p.out, "\r", text)
}

func progressText(elapsed time.Duration, p warmstart.Progress) string {
	figure := func(format string, x float64) string {
		if math.Abs(x) < math.Inf(1) {
			return fmt.Sprintf(format, x)
		}
		return "-"
	}
	return fmt.Sprintf("%5.1fs  %-7s  best %s  bound %s  gap %s", elapsed.Seconds(), p.Stage,
		figure("%.12g", p.Objective), figure("%.12g", p.Bound), figure("%.4f%%", 100*math.Abs((p.Bound-p.Objective)/p.Objective)))
}
