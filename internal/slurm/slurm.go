// Package slurm submits the runs of a campaign as job arrays, a run to a task.
package slurm

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/results/campaign"
)

const (
	// DefaultMemoryMB is asked for a run that has no limit. Many clusters would otherwise give it a whole node's.
	DefaultMemoryMB = 2048
	// supervisorMB is for the process that watches a run, so that it outlives one that goes over.
	supervisorMB = 256
	// usualArraySize is Slurm's own default limit.
	usualArraySize = 1000
	jobPrefix      = "carona-"
)

// Cluster is Slurm, as one campaign uses it.
type Cluster struct {
	// Task is a program, with its arguments. Given also a list's path and an index, it carries out that [Task].
	Task   []string
	Folder runstore.Folder
	// Options are more arguments for sbatch.
	Options []string
	// AtOnce is the most tasks of an array that may run at a time; 0 means any number.
	AtOnce int
}

// resources is what the tasks of one array have in common.
type resources struct{ cores, memoryMB, minutes int }

func needs(s campaign.Settings) resources {
	r := resources{cores: s.Threads, memoryMB: DefaultMemoryMB, minutes: int(math.Ceil(bench.Deadline(s).Minutes())) + 1}
	if s.MemoryMB > 0 {
		r.memoryMB = s.MemoryMB + supervisorMB
	}
	return r
}

// Submit submits runs, and tells of each array as Slurm accepts it.
func (c Cluster) Submit(ctx context.Context, runs []campaign.Run, accepted func(description string)) error {
	var kinds []resources
	alike := map[resources][]campaign.Run{}
	for _, run := range runs {
		r := needs(run.Settings)
		if alike[r] == nil {
			kinds = append(kinds, r)
		}
		alike[r] = append(alike[r], run)
	}
	size := arraySize(ctx)
	for _, r := range kinds {
		for array := range slices.Chunk(alike[r], size) {
			job, err := c.submitArray(ctx, array, r)
			if err != nil {
				return err
			}
			accepted(fmt.Sprintf("submitted job %s: %d run(s), each with %d core(s), %d MB and %d minutes", job, len(array), r.cores, r.memoryMB, r.minutes))
		}
	}
	return nil
}

// submitArray names the job after its list of runs, which is saved first. So whenever this process is killed, the queue tells what is in it.
func (c Cluster) submitArray(ctx context.Context, runs []campaign.Run, r resources) (job string, err error) {
	folder, err := filepath.Abs(c.Folder.Path("slurm"))
	if err != nil {
		return "", err
	}
	if strings.Contains(folder, `\`) {
		return "", fmt.Errorf("%s: Slurm can't name its logs in a folder whose path has a backslash", c.Folder)
	}
	name := jobPrefix + strings.ToLower(rand.Text()[:12])
	list, script := filepath.Join(folder, name+listExtension), filepath.Join(folder, name+".sh")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	err = atomicfile.WriteAll(
		atomicfile.File{Path: list, Write: func(w io.Writer) error { return writeList(w, runs) }},
		atomicfile.File{Path: script, Write: func(w io.Writer) error { return c.writeScript(w, list, len(runs), r) }},
	)
	if err != nil {
		return "", err
	}
	log := filepath.Join(strings.ReplaceAll(folder, "%", "%%"), name+"-%a.log")
	out, err := call(ctx, "sbatch", slices.Concat([]string{"--output=" + log}, c.Options, []string{"--parsable", "--job-name=" + name, script})...)
	return strings.TrimSpace(out), err
}

// writeScript puts no user's text in the directives, which have no quoting to speak of.
func (c Cluster) writeScript(w io.Writer, list string, tasks int, r resources) error {
	array := fmt.Sprintf("0-%d", tasks-1)
	if c.AtOnce > 0 {
		array += "%" + strconv.Itoa(c.AtOnce)
	}
	var words []string
	for _, word := range append(slices.Clone(c.Task), list) {
		words = append(words, "'"+strings.ReplaceAll(word, "'", `'\''`)+"'")
	}
	_, err := fmt.Fprintf(w, `#!/bin/sh
#SBATCH --array=%s
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=%d
#SBATCH --mem=%dM
#SBATCH --time=%d
exec %s "$SLURM_ARRAY_TASK_ID"
`, array, r.cores, r.memoryMB, r.minutes, strings.Join(words, " "))
	return err
}

// Queued returns the ids of the campaign's runs that are waiting or running.
func (c Cluster) Queued(ctx context.Context) (map[string]bool, error) {
	out, err := call(ctx, "squeue", "--me", "--all", "--noheader", "--array", "--format=%K %j")
	if err != nil {
		return nil, err
	}
	queued, lists := map[string]bool{}, map[string][]campaign.Run{}
	for _, match := range regexp.MustCompile(`(?m)^(\d+) (`+jobPrefix+`\w+)$`).FindAllStringSubmatch(out, -1) {
		runs, known := lists[match[2]]
		if !known {
			runs, err = readList(c.Folder.Path("slurm", match[2]+listExtension))
			if lists[match[2]] = runs; err != nil && !errors.Is(err, os.ErrNotExist) { // then it is another campaign's
				return nil, err
			}
		}
		if index, err := strconv.Atoi(match[1]); err == nil && index < len(runs) {
			queued[runs[index].ID] = true
		}
	}
	return queued, nil
}

func arraySize(ctx context.Context) int {
	config, _ := call(ctx, "scontrol", "show", "config") // if it can't be had, sbatch will say what is wrong
	size := usualArraySize
	for _, match := range regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`).FindAllStringSubmatch(config, -1) {
		if limit, err := strconv.Atoi(match[1]); err == nil && limit > 0 {
			size = min(size, limit)
		}
	}
	return size
}

func call(ctx context.Context, program string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	// A user's own defaults for squeue, such as a partition, would hide jobs.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "SQUEUE_") })
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("there is no %s here; use --slurm on a machine that submits jobs to Slurm", program)
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", program, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}
