package memory

import (
	"math"
	"os"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// limit is one of the ceilings on the memory of the process.
type limit struct {
	bytes float64
	// counter is the field of Linux's /proc/self/status that the system holds against the limit.
	counter string
	// base is the use that does not count.
	base float64
}

const residentCounter = "VmRSS"

// systemLimits are the machine's memory, that of the control group, and the process's resource limits.
var systemLimits = sync.OnceValue(func() []limit {
	limits := resourceLimits()
	for _, read := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if bytes, err := read(); err == nil {
			limits = append(limits, limit{bytes: float64(bytes), counter: residentCounter})
		}
	}
	return limits
})

// restriction is the limit that [Restrict] has set, or nil.
var restriction atomic.Pointer[limit]

// room returns how many more bytes fit under every limit, if a share of each is kept in reserve.
// unusable is the share of Go's free memory that is taken to be of no use for the request.
func room(reserve, unusable float64) float64 {
	heap := readHeap()
	status, _ := os.ReadFile("/proc/self/status") // where there is none, only Go's own memory is counted
	least := math.Inf(1)
	for _, l := range systemLimits() {
		// The counter includes free memory that Go will use again. What it has beyond Go's is mostly a solver's.
		ofGo := heap.mapped
		if l.counter == residentCounter {
			ofGo -= heap.released
		}
		foreign := max(statusBytes(string(status), l.counter)-ofGo, 0)
		left := (l.bytes-foreign)*(1-reserve) - heap.inUse
		if l.counter != residentCounter {
			// Go never unmaps, and its free memory is in pieces, so a large block may need a new mapping.
			left -= unusable * (heap.mapped - heap.inUse)
		}
		least = min(least, left)
	}
	if l := restriction.Load(); l != nil {
		least = min(least, l.bytes*(1-reserve)-(heap.inUse-l.base))
	}
	return least
}

// heapSizes are in bytes, and cover all that the Go runtime has taken from the system.
type heapSizes struct {
	mapped   float64
	released float64 // mapped, but handed back to the system
	inUse    float64 // live, or garbage that has not been collected
}

func readHeap() heapSizes {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(samples)
	mapped := float64(samples[0].Value.Uint64())
	released := float64(samples[1].Value.Uint64())
	free := float64(samples[2].Value.Uint64())
	return heapSizes{mapped: mapped, released: released, inUse: mapped - released - free}
}

// statusBytes reads a line such as "VmData:  1024 kB". It returns 0 if there is none.
func statusBytes(status, field string) float64 {
	_, rest, _ := strings.Cut(status, "\n"+field+":")
	figure, _, _ := strings.Cut(rest, "kB")
	kibibytes, _ := strconv.ParseFloat(strings.TrimSpace(figure), 64)
	return kibibytes * 1024
}
