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
	"strings"
	"time"
)

const temporaryPrefix = ".carona-"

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

// File is a path, and what to write there.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Write replaces path by what write produces. If that fails, path is left as it was.
func Write(path string, write func(io.Writer) error) error { return WriteAll(File{path, write}) }

// WriteAll is like Write for files that belong together: none is replaced until all are complete.
func WriteAll(files ...File) error {
	temporaries, targets := make([]string, len(files)), make([]string, len(files))
	for n, file := range files {
		var err error
		if temporaries[n], targets[n], err = file.stage(); temporaries[n] != "" {
			defer os.Remove(temporaries[n]) // it is gone by then, unless something failed
		}
		if err != nil {
			return describe(file.Path, err)
		}
	}
	for n, temporary := range temporaries {
		if temporary == "" {
			continue
		}
		if err := os.Rename(temporary, targets[n]); err != nil {
			return describe(files[n].Path, err)
		}
	}
	return nil
}

// Sweep removes the temporary files that killed processes left in a folder at least so long ago.
func Sweep(folder string, age time.Duration) {
	files, _ := os.ReadDir(folder) // what can't be removed does no harm
	for _, file := range files {
		if !strings.HasPrefix(file.Name(), temporaryPrefix) {
			continue
		}
		if info, err := file.Info(); err == nil && time.Since(info.ModTime()) >= age {
			_ = os.Remove(filepath.Join(folder, file.Name()))
		}
	}
}

// stage writes a temporary file, or else straight to a pipe or device, which can't be replaced.
func (file File) stage() (temporary, target string, err error) {
	existing, err := os.Stat(file.Path)
	if err == nil && !existing.Mode().IsRegular() {
		f, err := os.OpenFile(file.Path, os.O_WRONLY, 0)
		if err != nil {
			return "", "", err
		}
		return "", "", errors.Join(file.Write(f), f.Close())
	}
	f, target, err := createBeside(file.Path)
	if err != nil {
		return "", "", err
	}
	if existing != nil {
		_ = f.Chmod(existing.Mode().Perm()) // not every file system has modes
	}
	if err = file.Write(f); err == nil {
		err = f.Sync()
	}
	return f.Name(), target, errors.Join(err, f.Close())
}

// createBeside makes a temporary file in the folder of target, which is path with its links followed.
func createBeside(path string) (f *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	f, err = os.OpenFile(filepath.Join(filepath.Dir(target), temporaryPrefix+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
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
