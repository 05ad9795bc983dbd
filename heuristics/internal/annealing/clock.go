package annealing

import (
	"context"
	"math"
	"time"
)

// maxLag is how far the share of the steps taken may trail the share of the time spent.
const maxLag = 0.05

// Clock tells how far a search has got. It counts steps, so that a search can be repeated. If those fall behind a
// deadline, the search is hurried: it goes by the time from then on, and so is cold when the time is up.
// A Clock serves one goroutine.
type Clock struct {
	planned, taken int64
	began          time.Time
	// allowed is the time from the beginning to the deadline, or 0 if there is none.
	allowed time.Duration
	hurried bool
}

// NewClock returns the clock of a search that plans so many steps, over all its chains, and is to be cold by the
// deadline of ctx.
func NewClock(ctx context.Context, steps int64) *Clock {
	c := NewStepClock(steps)
	if deadline, limited := ctx.Deadline(); limited {
		c.allowed = max(deadline.Sub(c.began), 1)
	}
	return c
}

// NewStepClock returns a clock that is never hurried, for a method whose schedule is fixed.
func NewStepClock(steps int64) *Clock { return &Clock{planned: max(steps, 1), began: time.Now()} }

// Progress returns the share of the search that is over. That of a hurried search stays just short of 1,
// so the search lasts until its context ends.
func (c *Clock) Progress() float64 {
	bySteps := float64(c.taken) / float64(c.planned)
	if c.allowed == 0 {
		return bySteps
	}
	byTime := float64(time.Since(c.began)) / float64(c.allowed)
	if byTime > bySteps+maxLag {
		c.hurried = true
	}
	if c.hurried {
		return min(byTime, math.Nextafter(1, 0))
	}
	return bySteps
}

// Advance counts steps that were taken.
func (c *Clock) Advance(steps int) { c.taken += int64(steps) }

// Steps returns how many steps have been taken.
func (c *Clock) Steps() int64 { return c.taken }

// Hurry makes a clock that has a deadline go by the time from now on.
func (c *Clock) Hurry() { c.hurried = c.allowed > 0 }

// Hurried reports whether the deadline has had a say, so that another run may differ.
func (c *Clock) Hurried() bool { return c.hurried }

// turn returns how many steps each of some chains takes next, on the way to some progress.
func (c *Clock) turn(until float64, chains int64) int {
	steps := min(c.planned/turnsPerSearch/chains, longestTurn)
	if !c.hurried {
		left := int64(math.Ceil(until*float64(c.planned))) - c.taken
		steps = min(steps, (left+chains-1)/chains)
	}
	return int(max(steps, 1))
}

// progressPerStep is 0 in a hurried search, where the time is read only between turns.
func (c *Clock) progressPerStep() float64 {
	if c.hurried {
		return 0
	}
	return 1 / float64(c.planned)
}
