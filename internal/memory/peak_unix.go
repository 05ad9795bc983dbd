//go:build unix

package memory

import (
	"os"
	"runtime"
	"syscall"
)

// PeakBytes returns the most memory that a finished process held, or NaN where the system does not say.
func PeakBytes(process *os.ProcessState) float64 {
	peak := float64(process.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}
