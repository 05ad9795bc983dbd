package leaktest

import (
	"context"
	"math"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"testing"
	"time"

	"github.com/ebitengine/purego"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// status returns a figure that Linux keeps of this process.
func status(name string) int {
	text := testkit.Must(os.ReadFile("/proc/self/status"))
	return testkit.Must(strconv.Atoi(string(regexp.MustCompile(name + `:\s*(\d+)`).FindSubmatch(text)[1])))
}

type usage struct{ goroutines, threads, files, heapKB, residentKB int }

func measure() usage {
	debug.FreeOSMemory()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return usage{
		goroutines: runtime.NumGoroutine(),
		threads:    status("Threads"),
		files:      len(testkit.Must(os.ReadDir("/proc/self/fd"))),
		heapKB:     int(memory.HeapAlloc >> 10),
		residentKB: status("VmRSS"),
	}
}

// nextCallback takes one of the 2,000 that a process may have. Their addresses are evenly spaced.
func nextCallback() uintptr { return purego.NewCallback(func() {}) }

func solveMany(t *testing.T, solver lp.Solver, count int) {
	runs := []struct {
		instance instances.Instance
		method   string
	}{
		{testkit.Village(), "exact"}, {testkit.Village(), "flow"}, {testkit.Village(), "dfj"},
		{testkit.Detour(), "dfj"}, {testkit.Detour(), "exact"},
		{testkit.Square(), "mtz"}, {testkit.Square(), "exact"}, {testkit.Avenue(), "flow"}, {testkit.Avenue(), "exact"},
	}
	for n := range count {
		ctx, cancel := context.WithCancel(t.Context())
		run, interrupts := runs[n%len(runs)], n%5 == 0
		record, err := warmstart.Solve(ctx, run.instance, warmstart.Options{
			Method: run.method, Solver: solver, Threads: 1 + n%2, NoWarmStart: n%7 > 0, TimeLimit: time.Hour,
			Progress: func(p warmstart.Progress) {
				if interrupts && p.Stage == run.method && !math.IsNaN(p.Objective) {
					cancel()
				}
			},
		})
		cancel()
		if err != nil || !interrupts && record.Status != lp.Optimal {
			t.Fatalf("solve %d: %+v, %v", n, record, err)
		}
	}
}

func TestAThousandSolvesLeakNothing(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		solveMany(t, solver, 200) // pools and caches fill
		before, first, second := measure(), nextCallback(), nextCallback()
		solveMany(t, solver, 1000)
		after := measure()
		if third := nextCallback(); third-second != second-first {
			t.Errorf("%d callbacks were made", (third-second)/(second-first)-1)
		}
		t.Logf("from %+v to %+v", before, after)
		// The runtime may start a few more threads of its own, and the C library keep some pages.
		if after.goroutines > before.goroutines+2 || after.threads > before.threads+2*runtime.NumCPU()+4 ||
			after.files > before.files || after.heapKB > before.heapKB+256 ||
			after.residentKB > before.residentKB+max(10_000, before.residentKB/4) {
			t.Error("something grew")
		}
	})
}
