// Package quantity reads the seeds, time limits and amounts of memory of a campaign, as flags and files write them.
package quantity

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/internal/runstore"
)

const (
	maxSeed      = math.MaxInt32
	maxTimeLimit = 366 * 24 * time.Hour
	minMemoryMB  = 64
	maxMemoryMB  = 64 << 20
)

var (
	errTimeLimit = errors.New("expected a time from 1ms to a year, such as 90s or 5m")
	errMemory    = errors.New("expected an amount of memory from 64M to 64T, such as 500M or 4G")
)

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
	if count, err := strconv.Atoi(text); err == nil {
		if count < 1 {
			return nil, errors.New("the number of seeds must be at least 1")
		}
		text = "1-" + text
	}
	var seeds []uint64
	for part := range strings.SplitSeq(text, ",") {
		ends := strings.SplitN(part, "-", 2)
		first, firstErr := strconv.ParseUint(strings.TrimSpace(ends[0]), 10, 64)
		last, lastErr := strconv.ParseUint(strings.TrimSpace(ends[len(ends)-1]), 10, 64)
		if firstErr != nil || lastErr != nil || last < first || last > maxSeed {
			return nil, fmt.Errorf(
				"expected a number of seeds, such as 10, or a list, such as 3,11-20, of seeds up to %d", maxSeed)
		}
		if uint64(len(seeds))+last-first >= runstore.MaxRuns {
			return nil, fmt.Errorf("there are more seeds than the limit of %d runs", runstore.MaxRuns)
		}
		for seed := first; seed <= last; seed++ {
			seeds = append(seeds, seed)
		}
	}
	return seeds, CheckSeeds(seeds)
}

// CheckSeeds refuses a seed that is too large, or is given twice.
func CheckSeeds(seeds []uint64) error {
	sorted := slices.Sorted(slices.Values(seeds))
	for n, seed := range sorted {
		if seed > maxSeed {
			return fmt.Errorf("the seed %d is over the limit of %d", seed, maxSeed)
		}
		if n > 0 && seed == sorted[n-1] {
			return fmt.Errorf("the seed %d is given twice", seed)
		}
	}
	return nil
}

// ParseTimeLimit reads a duration, or a plain number of seconds.
func ParseTimeLimit(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil {
		return 0, errTimeLimit
	}
	return limit, CheckTimeLimit(limit)
}

// CheckTimeLimit refuses a time limit that is out of range.
func CheckTimeLimit(limit time.Duration) error {
	if limit < time.Millisecond || limit > maxTimeLimit {
		return errTimeLimit
	}
	return nil
}

// megabytesIn has the units of memory.
var megabytesIn = map[string]float64{
	"": 1, "M": 1, "MB": 1, "MIB": 1,
	"G": 1 << 10, "GB": 1 << 10, "GIB": 1 << 10,
	"T": 1 << 20, "TB": 1 << 20, "TIB": 1 << 20,
}

// ParseMemory reads an amount such as 500M or 4G, or a plain number of megabytes, and returns megabytes.
func ParseMemory(text string) (int, error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	number := strings.TrimRight(text, "MGTIB")
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil {
		return 0, errMemory
	}
	megabytes := amount * megabytesIn[text[len(number):]]
	return int(megabytes), CheckMemory(megabytes)
}

// CheckMemory refuses a memory limit that is out of range.
func CheckMemory(megabytes float64) error {
	if !(megabytes >= minMemoryMB && megabytes <= maxMemoryMB) {
		return errMemory
	}
	return nil
}
