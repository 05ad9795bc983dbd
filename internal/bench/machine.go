package bench

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/carona/carona/internal/process"
	"github.com/carona/carona/results/campaign"
)

// ThisMachine describes the machine and the program.
var ThisMachine = sync.OnceValue(func() campaign.Machine {
	m := campaign.Machine{
		System: runtime.GOOS + "/" + runtime.GOARCH, Cores: runtime.NumCPU(), Carona: version(), Go: runtime.Version(), SlurmJob: os.Getenv("SLURM_JOB_ID"),
	}
	m.Host, _ = os.Hostname()
	m.CPU, m.MemoryMB = process.Hardware()
	return m
})

// version falls back on a hash of the program where no commit tells what is in it.
func version() string {
	if build, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(build.Main.Version, "v") && !strings.HasSuffix(build.Main.Version, "+dirty") {
		return build.Main.Version
	}
	path, _ := os.Executable()
	if program, err := hashFile(path); err == nil {
		return "build-" + program.SHA256[:12]
	}
	return "unknown"
}
