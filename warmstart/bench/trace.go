package bench

import (
	"time"

	"github.com/carona/carona/results/campaign"
)

// traceRatio is the least ratio of the times of the points that are kept, so a trace grows with the logarithm of a
// run's length.
const traceRatio = 1.02

// trace is a run's best solution and bound over time.
type trace struct {
	began  time.Time
	points []campaign.Point
}

func (t *trace) add(objective, bound *float64) {
	point := campaign.Point{Seconds: roundSeconds(time.Since(t.began)), Objective: objective, Bound: bound}
	n := len(t.points)
	switch {
	case objective == nil && bound == nil:
	case n > 0 && equal(t.points[n-1].Objective, objective) && equal(t.points[n-1].Bound, bound):
	case n > 1 && point.Seconds <= t.points[n-2].Seconds*traceRatio:
		t.points[n-1] = point
	default:
		t.points = append(t.points, point)
	}
}

func (t *trace) end(last campaign.Point) { t.points = append(t.points, last) }

func equal(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
