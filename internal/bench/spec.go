// Package bench plans a campaign of runs, and carries out each in a process of its own.
package bench

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/internal/runstore"
)

// Spec is a campaign as it is asked for, by flags or in a file. What is left empty has a default.
type Spec struct {
	Instances []Source `json:"instances"`
	Methods   []Method `json:"methods,omitempty"`
	Solvers   []string `json:"solvers,omitempty"`
	Seeds     []uint64 `json:"seeds,omitempty"`
	// TimeLimit is in seconds.
	TimeLimit float64 `json:"time_limit,omitempty"`
	Threads   int     `json:"threads,omitempty"`
	MemoryMB  int     `json:"memory,omitempty"`

	// Base is the folder that relative paths start from.
	Base string `json:"-"`
}

// Source is an instance's file, a folder of them, or a pattern.
type Source struct {
	Path string `json:"path"`
	Name string `json:"name,omitempty"`
	// Flags are those of "carona solve" that change how an instance is read.
	Flags []string `json:"flags,omitempty"`
}

// Method is one of Carona's methods, an outside command, or a folder of solutions.
// Its solvers, seeds and time limit, if set, take the place of the campaign's.
type Method struct {
	Name      string   `json:"name,omitempty"`
	Method    string   `json:"method,omitempty"`
	Flags     []string `json:"flags,omitempty"`
	Command   []string `json:"command,omitempty"`
	Solutions string   `json:"solutions,omitempty"`

	// Instances has the names of the only ones that it runs on.
	Instances []string `json:"instances,omitempty"`
	Solvers   []string `json:"solvers,omitempty"`
	Seeds     []uint64 `json:"seeds,omitempty"`
	TimeLimit float64  `json:"time_limit,omitempty"`
}

const (
	defaultTimeLimit = 60
	maxTimeLimit     = 366 * 24 * time.Hour
	maxSeed          = math.MaxInt32
)

// path resolves a path that the campaign names.
func (s *Spec) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(s.Base, name)
}

// Override takes all that is set in given, whose paths start from the working folder, and gives every instance some more flags.
func (s *Spec) Override(given Spec, instanceFlags []string) (err error) {
	if s.Base != "" && !sameFile(s.Base, ".") {
		for n, source := range given.Instances {
			if given.Instances[n].Path, err = filepath.Abs(source.Path); err != nil {
				return err
			}
		}
		if slices.ContainsFunc(given.Methods, func(m Method) bool { return m.Method == "" }) ||
			slices.ContainsFunc(instanceFlags, func(flag string) bool { return strings.HasPrefix(flag, matrixFlag) }) {
			return fmt.Errorf("this campaign's paths start from %s, so give --command, --solutions and --matrix from there, or in its file", s.Base)
		}
	}
	s.Instances, s.Methods = firstGiven(given.Instances, s.Instances), firstGiven(given.Methods, s.Methods)
	s.Solvers, s.Seeds = firstGiven(given.Solvers, s.Solvers), firstGiven(given.Seeds, s.Seeds)
	s.TimeLimit, s.Threads, s.MemoryMB = cmp.Or(given.TimeLimit, s.TimeLimit), cmp.Or(given.Threads, s.Threads), cmp.Or(given.MemoryMB, s.MemoryMB)
	for n := range s.Instances {
		s.Instances[n].Flags = append(s.Instances[n].Flags, instanceFlags...)
	}
	return nil
}

func (s *Spec) plan(runs []runstore.Planned) (*runstore.Plan, error) {
	text, err := json.Marshal(s)
	if err != nil {
		return nil, err
	}
	base, err := filepath.Abs(s.Base)
	return &runstore.Plan{Format: runstore.Format, Campaign: text, Base: base, Runs: runs}, err
}

// FirstSeeds returns the seeds from 1 to count.
func FirstSeeds(count int) []uint64 {
	seeds := make([]uint64, count)
	for n := range seeds {
		seeds[n] = uint64(n + 1)
	}
	return seeds
}

// ParseSeeds reads a count, such as 10, or a list of seeds and ranges, such as 3,11-20.
func ParseSeeds(text string) ([]uint64, error) {
	if count, err := strconv.Atoi(text); err == nil && count > 0 {
		text = "1-" + text
	} else if err == nil {
		return nil, errors.New("the number of seeds must be at least 1")
	}
	var seeds []uint64
	for part := range strings.SplitSeq(text, ",") {
		ends := strings.SplitN(part, "-", 2)
		first, firstErr := strconv.ParseUint(strings.TrimSpace(ends[0]), 10, 64)
		last, lastErr := strconv.ParseUint(strings.TrimSpace(ends[len(ends)-1]), 10, 64)
		if firstErr != nil || lastErr != nil || last < first || last > maxSeed {
			return nil, fmt.Errorf("expected a number of seeds, such as 10, or a list, such as 3,11-20, of seeds up to %d", maxSeed)
		}
		if uint64(len(seeds))+last-first >= runstore.MaxRuns {
			return nil, fmt.Errorf("there are more seeds than the limit of %d runs", runstore.MaxRuns)
		}
		for seed := first; seed <= last; seed++ {
			seeds = append(seeds, seed)
		}
	}
	return seeds, vetSeeds(seeds)
}

func vetSeeds(seeds []uint64) error {
	sorted := slices.Sorted(slices.Values(seeds))
	for n := 1; n < len(sorted); n++ {
		if sorted[n] == sorted[n-1] {
			return fmt.Errorf("the seed %d is given twice", sorted[n])
		}
	}
	return nil
}

// ParseTimeLimit reads a duration or a plain number of seconds, and returns seconds.
func ParseTimeLimit(text string) (float64, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < time.Millisecond || limit > maxTimeLimit {
		return 0, errors.New("expected a time from 1ms to a year, such as 90s or 5m")
	}
	return limit.Seconds(), nil
}

// ParseMemory reads an amount such as 500M or 4G, or a plain number of megabytes, and returns megabytes.
func ParseMemory(text string) (int, error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	number := strings.TrimRight(text, "MGTIB")
	scale := map[string]float64{"": 1, "M": 1, "MB": 1, "MIB": 1, "G": 1 << 10, "GB": 1 << 10, "GIB": 1 << 10, "T": 1 << 20, "TB": 1 << 20, "TIB": 1 << 20}
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if amount *= scale[text[len(number):]]; err != nil || !(amount >= 64 && amount <= 1<<26) {
		return 0, errors.New("expected an amount of memory from 64M to 64T, such as 500M or 4G")
	}
	return int(amount), nil
}
