// Package memory knows how much memory the process may use. Go can't recover from a failed allocation, so work whose
// size is known is refused beforehand by [Check], and a search that grows is stopped in time by [Low].
package memory

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// ErrInsufficient is wrapped by every refusal.
var ErrInsufficient = errors.New("not enough memory")

const (
	// smallRequest is the size under which a request is granted without the cost of measuring.
	smallRequest = 4 << 20
	// checkReserve is the share of a limit that Check leaves for all that no one has counted.
	checkReserve = 0.1
	// fragmented is the share of the free heap that Check takes to be in pieces too small for a table.
	fragmented = 0.5
	// lowReserve is the share of a limit that is left when Low reports true. A search goes on growing until its
	// next look, and must then build its answer.
	lowReserve = 0.25
	// collectorReserve is the share of a limit that the garbage collector is told to stay out of.
	collectorReserve = 0.2
	// sampleInterval is the least time between two of Low's measurements.
	sampleInterval = 10 * time.Millisecond
)

// Check returns an error of one line if so many more bytes do not fit. what names the work, as in
// "the table of legs for 15000 passengers". bytes is a float so that a product of sizes can't overflow.
func Check(what string, bytes float64) error {
	if bytes < smallRequest || bytes <= Available() {
		return nil
	}
	runtime.GC() // garbage was counted as in use
	available := Available()
	if bytes <= available {
		return nil
	}
	return fmt.Errorf("%w: %s needs %s, and this process may use only %s more",
		ErrInsufficient, what, format(bytes, math.Ceil), format(available, math.Floor))
}

// Available returns how many more bytes [Check] would grant, for work that can choose a smaller way.
func Available() float64 { return max(room(checkReserve, fragmented), 0) }

// lastSample is what Low last measured.
var lastSample struct {
	sync.Mutex              // is held while measuring
	expires    atomic.Int64 // in nanoseconds since started
	low        atomic.Bool
}

var started = time.Now()

// Low reports whether a growing search should stop and hand back what it has. Most calls cost only a look at the
// clock. Before one large slice is doubled, use [Check].
func Low() bool {
	now := time.Since(started)
	if int64(now) < lastSample.expires.Load() || !lastSample.TryLock() {
		return lastSample.low.Load()
	}
	defer lastSample.Unlock()
	low := room(lowReserve, 0) < 0
	if low {
		runtime.GC() // garbage was counted as in use
		low = room(lowReserve, 0) < 0
	}
	took := time.Since(started) - now
	lastSample.low.Store(low)
	lastSample.expires.Store(int64(now + max(sampleInterval, 3*took))) // so that collections don't take all the time
	return low
}

// LimitCollector makes the garbage collector work harder as the heap nears what the process may use. Otherwise it
// lets the heap grow to twice what is live. It acts on the whole process, so only a main package calls it.
// A limit that is already set, as by GOMEMLIMIT, stays.
func LimitCollector() {
	if debug.SetMemoryLimit(-1) != math.MaxInt64 {
		return
	}
	if bytes := room(collectorReserve, 0); bytes > 0 && bytes < math.MaxInt64/2 {
		debug.SetMemoryLimit(int64(bytes + readHeap().inUse))
	}
}

// Restrict acts as if only so many more bytes could be allocated, until restore is called. It is for tests, which
// must not run in parallel with others meanwhile.
func Restrict(bytes float64) (restore func()) {
	runtime.GC()
	previous := restriction.Swap(&limit{bytes: bytes, base: readHeap().inUse})
	lastSample.expires.Store(0)
	return func() {
		restriction.Store(previous)
		lastSample.expires.Store(0)
	}
}

// format takes a way to round, so that what is needed never reads the same as the smaller amount that is left.
func format(bytes float64, round func(float64) float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", round(bytes/1e6))
	}
	return fmt.Sprintf("%.1f GB", round(bytes/1e8)/10)
}
