package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// Go lets a heap double between two collections. We keep that growth between these two amounts.
	leastGrowth, mostGrowth = 16 << 20, 250 << 20
	// As a share of what is live, it stays between these two.
	leastPercent, mostPercent = 20, 400
)

// PaceCollector spares a small heap its frequent collections, and keeps a large one from doubling between two. That
// suits a run whose memory is mostly a map and tables, which stay live. It acts on the whole process, so only a main
// package calls it. If GOGC is set, that stays.
func PaceCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(mostPercent)
		paceAfterCollection(mostPercent)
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
	growth := min(max(liveBytes, leastGrowth), mostGrowth)
	return int(min(max(100*growth/max(liveBytes, 1), leastPercent), mostPercent))
}
