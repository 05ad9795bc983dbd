//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// checkAccess returns an error if path may not be written.
func checkAccess(path string) error { return unix.Access(path, unix.W_OK) }

// takeIdentity gives a draft the owner of an existing file, and reports whether it can then stand in for that file.
func takeIdentity(draft *os.File, existing fs.FileInfo) bool {
	stat, ok := existing.Sys().(*syscall.Stat_t)
	return !ok || stat.Nlink <= 1 && draft.Chown(int(stat.Uid), int(stat.Gid)) == nil
}
