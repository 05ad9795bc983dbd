package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/benchmark/reference"
	"github.com/carona/carona/internal/process"
	"github.com/carona/carona/results"
)

type runner struct {
	program string
	limit   time.Duration
	seeds   int
	extra   []string
}

// measurement is a record, and what its process took.
type measurement struct {
	*results.Record
	seconds, megabytes float64
	// known is the best value in the reference, and mean that of all seeds. They may be NaN.
	known, mean float64
}

// gain is how much better the objective a is than b.
func (m measurement) gain(a, b float64) float64 {
	if m.Problem == ridematch.Kind || m.Takings != nil && m.Takings.Goal != commute.Cost {
		return a - b
	}
	return b - a
}

func (m measurement) objective() float64 {
	if m.Objective == nil {
		return m.gain(0, math.Inf(1))
	}
	return *m.Objective
}

// measure returns the best run of all seeds, with their mean time.
func (r *runner) measure(ctx context.Context, path, method string, known reference.Row) (best measurement, err error) {
	var seconds, objectives float64
	for seed := 1; seed <= r.seeds; seed++ {
		args := []string{path, "--method", method, "--seed", strconv.Itoa(seed)}
		if alpha := known["alpha"]; alpha != "" {
			args = append(args, "--alpha", alpha)
		}
		m, err := r.run(ctx, args)
		if err != nil {
			return m, err
		}
		if seconds, objectives = seconds+m.seconds, objectives+m.objective(); seed == 1 || m.gain(m.objective(), best.objective()) > 0 {
			best = m
		}
	}
	best.seconds, best.mean, best.known = seconds/float64(r.seeds), objectives/float64(r.seeds), known.Value("optimum", "best", "best_known")
	return best, nil
}

func (r *runner) run(ctx context.Context, args []string) (measurement, error) {
	args = slices.Concat([]string{"solve", "--json", "--solver", "highs", "--time-limit", r.limit.String()}, args, r.extra)
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, r.program, args...)
	cmd.Stderr = &stderr
	began := time.Now()
	printed, err := cmd.Output()
	m := measurement{seconds: time.Since(began).Seconds()}
	if json.Unmarshal(printed, &m.Record) != nil { // a run with no solution exits 1, but prints its record
		return m, fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	m.megabytes = process.PeakBytes(cmd.ProcessState) / 1e6
	return m, nil
}
