package sisr

import (
	"context"
	"sync/atomic"
	"time"
)

// pace tells how far a search has got: by its steps or, once they fall behind the deadline, by the clock.
type pace struct {
	steps   int64
	began   time.Time
	allowed time.Duration // 0 if there is no deadline
	hurried atomic.Bool
}

// mostLag is how far the share of the steps taken may trail that of the time spent.
const mostLag = 0.03

func newPace(ctx context.Context, steps int64) *pace {
	p := &pace{steps: steps, began: time.Now()}
	if deadline, limited := ctx.Deadline(); limited {
		p.allowed = max(deadline.Sub(p.began), 1)
	}
	return p
}

// done returns the share of the search that is over after so many steps.
func (p *pace) done(steps int64) float64 {
	share := float64(steps) / float64(p.steps)
	if p.allowed == 0 {
		return share
	}
	spent := float64(time.Since(p.began)) / float64(p.allowed)
	if spent > share+mostLag {
		p.hurried.Store(true)
	}
	if p.hurried.Load() {
		return spent
	}
	return share
}
