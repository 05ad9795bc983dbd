package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// usualPercent is by how much Go lets a heap grow between two collections, and leastPercent that for a large one.
	usualPercent, leastPercent = 100, 20
	// garbageBytes is the growth that is allowed between those limits.
	garbageBytes = 250 << 20
)

// PaceCollector keeps a large heap from doubling between collections. That suits a run whose memory is mostly a map
// and tables, which stay live. It acts on the whole process, so only a main package calls it. If GOGC is set, that
// stays.
func PaceCollector() {
	if os.Getenv("GOGC") == "" {
		paceAfterCollection(usualPercent)
	}
}

// paceAfterCollection leaves a piece of garbage, whose cleanup runs when the next collection is over.
func paceAfterCollection(percentInForce int) {
	runtime.AddCleanup(new(*byte), func(before int) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		percent := growthPercent(live[0].Value.Uint64())
		if percent != before { // setting it stops the world
			debug.SetGCPercent(percent)
		}
		paceAfterCollection(percent)
	}, percentInForce)
}

func growthPercent(liveBytes uint64) int {
	return int(min(max(100*garbageBytes/max(liveBytes, 1), leastPercent), usualPercent))
}
