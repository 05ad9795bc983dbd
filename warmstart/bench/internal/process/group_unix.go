//go:build unix

package process

import (
	"os"
	"os/exec"
	"os/signal"
	"syscall"
)

func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killGroup(leader int) { _ = syscall.Kill(-leader, syscall.SIGKILL) }

// killOwnGroup signals nothing unless this process leads its group.
func killOwnGroup() {
	killGroup(os.Getpid())
	os.Exit(1)
}

func terminateOwnGroup() {
	signal.Ignore(syscall.SIGTERM)
	_ = syscall.Kill(-os.Getpid(), syscall.SIGTERM)
}
