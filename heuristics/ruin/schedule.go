package ruin

import (
	"context"
	"time"
)

// mostLag is how far the share of the steps taken may trail that of the time spent.
const mostLag = 0.1

// schedule says how far the annealing has cooled. It counts steps, so that a run can be repeated.
// Once these fall behind the deadline it follows the clock, and the run lasts until the deadline.
type schedule struct {
	ctx         context.Context
	step, steps int
	began       time.Time
	allowed     time.Duration // 0 if there is no deadline
	byClock     bool
	// done goes from 0 to 1.
	done float64
}

func newSchedule(ctx context.Context, steps int) *schedule {
	s := &schedule{ctx: ctx, steps: steps, began: time.Now()}
	if deadline, ok := ctx.Deadline(); ok {
		s.allowed = max(deadline.Sub(s.began), 1)
	}
	return s
}

// next reports whether to take another step.
func (s *schedule) next() bool {
	if s.ctx.Err() != nil {
		return false
	}
	s.done = float64(s.step) / float64(s.steps)
	s.step++
	if s.allowed > 0 {
		spent := float64(time.Since(s.began)) / float64(s.allowed)
		if s.byClock = s.byClock || spent > s.done+mostLag; s.byClock {
			s.done = min(spent, 1)
			return true
		}
	}
	return s.step <= s.steps
}
