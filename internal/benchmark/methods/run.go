package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/carona/carona/internal/benchmark/usage"
	"github.com/carona/carona/results"
)

type runner struct {
	program string
	limit   time.Duration
	extra   []string
}

// measurement is a record, and what its process took.
type measurement struct {
	*results.Record
	seconds, megabytes float64
}

func (r *runner) run(ctx context.Context, path, method string) (measurement, error) {
	args := append([]string{"solve", path, "--json", "--method", method, "--solver", "highs", "--time-limit", r.limit.String()}, r.extra...)
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, r.program, args...)
	cmd.Stderr = &stderr
	began := time.Now()
	printed, err := cmd.Output()
	m := measurement{seconds: time.Since(began).Seconds()}
	if json.Unmarshal(printed, &m.Record) != nil { // a run with no solution exits 1, but prints its record
		return m, fmt.Errorf("%s on %s: %w\n%s", method, path, err, &stderr)
	}
	m.megabytes = usage.PeakMegabytes(cmd.ProcessState)
	return m, nil
}
