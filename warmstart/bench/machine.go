package bench

import (
	"os"
	"runtime"
	"sync"

	"github.com/carona/carona/internal/buildinfo"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart/bench/internal/process"
)

// thisMachine describes the machine and the program.
var thisMachine = sync.OnceValue(func() campaign.Machine {
	m := campaign.Machine{
		System:   runtime.GOOS + "/" + runtime.GOARCH,
		Cores:    runtime.NumCPU(),
		Carona:   buildinfo.Version(),
		Go:       runtime.Version(),
		SlurmJob: os.Getenv("SLURM_JOB_ID"),
	}
	m.Host, _ = os.Hostname()
	m.CPU, m.MemoryMB = process.Hardware()
	return m
})
