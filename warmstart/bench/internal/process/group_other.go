//go:build !unix

package process

import (
	"os"
	"os/exec"
)

// Without process groups, only the program itself can be ended.

func isolate(*exec.Cmd) {}

func killGroup(leader int) {
	if p, err := os.FindProcess(leader); err == nil {
		_ = p.Kill()
	}
}

func killOwnGroup() { os.Exit(1) }

func terminateOwnGroup() {}
