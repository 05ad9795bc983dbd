// Package slurm submits the runs of a campaign as job arrays, a run to a task.
package slurm

import (
	"bytes"
	"cmp"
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
	"time"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/results/campaign"
)

const (
	// defaultMemoryMB is asked for a run that has no limit. Many clusters would otherwise give it a whole node's.
	defaultMemoryMB = 2048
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
	// Deadline returns how long a run may take.
	Deadline func(campaign.Settings) time.Duration
}

// resources is what the tasks of one array have in common.
type resources struct{ cores, memoryMB, minutes int }

func (c Cluster) needs(s campaign.Settings) resources {
	r := resources{cores: s.Threads, memoryMB: defaultMemoryMB, minutes: int(math.Ceil(c.Deadline(s).Minutes())) + 1}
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
		r := c.needs(run.Settings)
		if alike[r] == nil {
			kinds = append(kinds, r)
		}
		alike[r] = append(alike[r], run)
	}
	size := c.arraySize(ctx)
	for _, r := range kinds {
		for array := range slices.Chunk(alike[r], size) {
			job, err := c.submitArray(ctx, array, r)
			if err != nil {
				return err
			}
			accepted(fmt.Sprintf("submitted job %s: %d run(s), each with %d core(s), %d MB and %d minutes",
				job, len(array), r.cores, r.memoryMB, r.minutes))
		}
	}
	return nil
}

// submitArray names the job after its list of runs, which is saved first. So the names in the queue tell which runs
// are in it, even if this process is killed just after sbatch.
func (c Cluster) submitArray(ctx context.Context, runs []campaign.Run, r resources) (job string, err error) {
	folder, err := filepath.Abs(c.Folder.Path("slurm"))
	if err != nil {
		return "", err
	}
	if strings.Contains(folder, `\`) {
		return "", fmt.Errorf("%s: Slurm can't name its logs in a folder whose path has a backslash", c.Folder)
	}
	name := jobPrefix + strings.ToLower(rand.Text()[:12])
	listPath := filepath.Join(folder, name+listExtension)
	script := filepath.Join(folder, name+".sh")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	err = atomicfile.WriteAll(
		atomicfile.File{Path: listPath, Write: list{Format: runstore.Format, Clusters: c.clusters(), Runs: runs}.write},
		atomicfile.File{Path: script, Write: func(w io.Writer) error { return c.writeScript(w, listPath, len(runs), r) }},
	)
	if err != nil {
		return "", err
	}
	log := filepath.Join(strings.ReplaceAll(folder, "%", "%%"), name+"-%a.log")
	args := slices.Concat([]string{"--output=" + log}, c.Options, []string{"--parsable", "--job-name=" + name, script})
	out, err := call(ctx, "sbatch", args...)
	return strings.Replace(strings.TrimSpace(out), ";", " on ", 1), err // it prints JOB or JOB;CLUSTER
}

// writeScript puts no user's text in the directives, which have no quoting to speak of.
func (c Cluster) writeScript(w io.Writer, listPath string, tasks int, r resources) error {
	array := fmt.Sprintf("0-%d", tasks-1)
	if c.AtOnce > 0 {
		array += "%" + strconv.Itoa(c.AtOnce)
	}
	var words []string
	for _, word := range append(slices.Clone(c.Task), listPath) {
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

// queueLine matches a task of one of Carona's arrays, as its index and the name of its job.
var queueLine = regexp.MustCompile(`(?m)^(\d+) (` + jobPrefix + `\w+)$`)

// Queued returns the ids of the campaign's runs that are waiting or running. It asks the clusters that the options
// name, and all those to which the campaign has submitted before.
func (c Cluster) Queued(ctx context.Context) (map[string]bool, error) {
	lists, err := readLists(c.Folder)
	if err != nil {
		return nil, err
	}
	targets := []string{c.clusters()}
	for _, l := range lists {
		targets = append(targets, l.Clusters)
	}
	slices.Sort(targets)
	queued := map[string]bool{}
	for _, clusters := range slices.Compact(targets) {
		args := onClusters(clusters, "--me", "--all", "--noheader", "--array", "--format=%K %j")
		out, err := call(ctx, "squeue", args...)
		if err != nil {
			return nil, err
		}
		for _, match := range queueLine.FindAllStringSubmatch(out, -1) {
			runs := lists[match[2]].Runs // there are none if the job is another campaign's
			if index, err := strconv.Atoi(match[1]); err == nil && index < len(runs) {
				queued[runs[index].ID] = true
			}
		}
	}
	return queued, nil
}

// clusters returns the clusters that sbatch will submit to, or "" for the local one. As in sbatch, the last option
// wins, and then the environment.
func (c Cluster) clusters() string {
	clusters := cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))
	for n, option := range c.Options {
		name, value, hasValue := strings.Cut(option, "=")
		if rest, ok := strings.CutPrefix(option, "-M"); ok {
			name, value = "-M", rest
			hasValue = value != ""
		}
		switch {
		case name != "-M" && name != "--cluster" && name != "--clusters":
		case hasValue:
			clusters = value
		case n+1 < len(c.Options):
			clusters = c.Options[n+1]
		}
	}
	return clusters
}

// onClusters adds to the arguments of a Slurm command the option that directs it to some clusters.
func onClusters(clusters string, args ...string) []string {
	if clusters == "" {
		return args
	}
	return append([]string{"--clusters=" + clusters}, args...)
}

// arrayLimit matches the two settings that limit the size of an array.
var arrayLimit = regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`)

// arraySize returns the most tasks that an array may have, on whichever cluster it goes to.
func (c Cluster) arraySize(ctx context.Context) int {
	config := ""
	for cluster := range strings.SplitSeq(c.clusters(), ",") {
		// If the configuration can't be had, sbatch will say what is wrong.
		shown, _ := call(ctx, "scontrol", onClusters(cluster, "show", "config")...)
		config += shown
	}
	size := usualArraySize
	for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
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
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "SQUEUE_") })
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
