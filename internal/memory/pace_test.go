package memory_test

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/carona/carona/internal/memory"
)

func TestALargeHeapGrowsLessBetweenCollectionsAndASmallOneMore(t *testing.T) {
	waitForPercent := func(least, most uint64) {
		t.Helper()
		percent := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		for range 2000 {
			runtime.GC()
			metrics.Read(percent)
			if got := percent[0].Value.Uint64(); least <= got && got <= most {
				return
			}
			time.Sleep(5 * time.Millisecond)
		}
		t.Fatalf("the heap may grow by %d%%, not %d to %d", percent[0].Value.Uint64(), least, most)
	}
	t.Setenv("GOGC", "")
	memory.PaceCollector()
	table := make([]byte, 500<<20)
	waitForPercent(40, 50)
	runtime.KeepAlive(table)
	table = make([]byte, 50<<20)
	waitForPercent(100, 100)
	runtime.KeepAlive(table)
	waitForPercent(400, 400)
}
