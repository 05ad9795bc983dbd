//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// checkAccess can't tell without opening the path, so the write itself will.
func checkAccess(string) error { return nil }

// takeIdentity has nothing to do, since a new file takes its rights from its folder.
func takeIdentity(*os.File, fs.FileInfo) bool { return true }
