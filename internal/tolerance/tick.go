package tolerance

import "math"

// FloorToTick lowers an upper bound on an objective that is a whole number of ticks to such a number.
// A bound that is within rounding error of the next tick up may truly be that tick, so it becomes that.
func FloorToTick(bound, ticksPerUnit float64) float64 {
	ticks := bound * ticksPerUnit
	if math.IsInf(ticks, 0) {
		return ticks
	}
	return math.Floor(ticks+1e-3+1e-14*math.Abs(ticks)) / ticksPerUnit
}
