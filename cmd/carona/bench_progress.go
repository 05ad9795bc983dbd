package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/carona/carona/results/campaign"
)

// runBar shows how many runs have ended: as a bar on a terminal, and elsewhere as a line now and then.
type runBar struct {
	out io.Writer
	bar *progressbar.ProgressBar // nil if out is not a terminal

	mu                             sync.Mutex
	total, resumed, ended, failing int
	logged                         time.Time
}

func startRunBar(out io.Writer, total, resumed int) *runBar {
	b := &runBar{out: out, total: total, resumed: resumed, ended: resumed, logged: time.Now()}
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && total > resumed {
		// The bar holds only this sitting's runs, so that its estimate of the time left is sound.
		b.bar = progressbar.NewOptions(total-resumed, progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(b.text()),
			progressbar.OptionSetWidth(20), progressbar.OptionSetRenderBlankState(true), progressbar.OptionThrottle(redrawEvery), progressbar.OptionClearOnFinish())
	}
	return b
}

func (b *runBar) text() string {
	text := fmt.Sprintf("%d/%d runs", b.ended, b.total)
	if b.failing > 0 {
		text += fmt.Sprintf(", %d failed", b.failing)
	}
	return text
}

func (b *runBar) count(entry *campaign.Entry) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if entry.Bench.Outcome != campaign.Done {
		b.failing++
	}
	b.set(b.ended + 1)
}

func (b *runBar) set(ended int) {
	if b.ended = ended; b.bar != nil {
		_ = b.bar.Set(ended - b.resumed) // a terminal that can't be drawn on must not stop the runs
		b.bar.Describe(b.text())
	} else if time.Since(b.logged) >= logEvery {
		b.logged = time.Now()
		fmt.Fprintln(b.out, b.text())
	}
}

func (b *runBar) finish() {
	if b.bar != nil {
		_ = b.bar.Clear()
	}
}
