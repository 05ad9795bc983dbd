package process

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// What is here reads Linux's /proc. Where there is none, each figure is 0 or empty.

// treeBytes returns the resident memory of a process and its descendants.
func treeBytes(pid int) int64 {
	total := kilobytes(fmt.Sprintf("/proc/%d/status", pid), "VmRSS") << 10
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		text, _ := os.ReadFile(list)
		for word := range strings.FieldsSeq(string(text)) {
			if child, err := strconv.Atoi(word); err == nil {
				total += treeBytes(child)
			}
		}
	}
	return total
}

// offerToOOMKiller makes a process, and not its parent, the one to go when the machine has no memory left.
func offerToOOMKiller(pid int) {
	_ = os.WriteFile(fmt.Sprintf("/proc/%d/oom_score_adj", pid), []byte("1000"), 0o600)
}

// OwnPeakMB returns the most memory that this process has held. The figure that
// a parent gets from the system is never less than what that parent held itself.
func OwnPeakMB() float64 { return float64(kilobytes("/proc/self/status", "VmHWM")) / 1024 }

// Hardware returns the model of the processor, and the machine's memory.
func Hardware() (cpu string, memoryMB int) {
	return field("/proc/cpuinfo", "model name"), int(kilobytes("/proc/meminfo", "MemTotal") >> 10)
}

func kilobytes(path, name string) int64 {
	amount, _ := strconv.ParseInt(strings.TrimSuffix(field(path, name), " kB"), 10, 64)
	return amount
}

func field(path, name string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
