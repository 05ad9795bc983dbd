// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Check returns the error that writing to path would give at the outset, so that
// it can be reported before the work is done. It refuses to replace any of inputs.
func Check(path string, inputs ...string) error {
	if target, err := os.Stat(path); err == nil {
		for _, input := range inputs {
			if source, err := os.Stat(input); err == nil && os.SameFile(target, source) {
				return fmt.Errorf("%s: this is an input file, and is never overwritten; choose another name", path)
			}
		}
		if target.IsDir() {
			return fmt.Errorf("%s: this is a folder; name a file", path)
		}
		if !target.Mode().IsRegular() {
			return nil
		}
	}
	f, _, err := createBeside(path)
	if err != nil {
		return describe(path, err)
	}
	return errors.Join(f.Close(), os.Remove(f.Name()))
}

// Write replaces path by what write produces. If that fails, path is left as it was.
func Write(path string, write func(io.Writer) error) error {
	existing, err := os.Stat(path)
	if err == nil && !existing.Mode().IsRegular() { // a pipe or device can't be replaced
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return describe(path, err)
		}
		return describe(path, errors.Join(write(f), f.Close()))
	}
	f, target, err := createBeside(path)
	if err != nil {
		return describe(path, err)
	}
	if existing != nil {
		_ = f.Chmod(existing.Mode().Perm()) // not every file system has modes
	}
	if err = write(f); err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(f.Name(), target)
	}
	if err != nil {
		_ = os.Remove(f.Name()) // the first error is the one to report
	}
	return describe(path, err)
}

// createBeside makes a temporary file in the folder of target, which is path with its links followed.
func createBeside(path string) (f *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	f, err = os.OpenFile(filepath.Join(filepath.Dir(target), ".carona-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	return f, target, err
}

// describe names path, and not the temporary file.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: can't write it: %w", path, err)
}
