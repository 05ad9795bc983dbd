// Package atomicfile writes a file whole or not at all.
//
// A path means what it would after a shell's ">". Links are followed, even to a file that does not exist yet.
// A pipe, a device or an open descriptor is written through. A file that is read-only is refused, and one that is
// replaced keeps its mode, its owner and its other names.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// File is a path, and what to write there.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Write replaces path by what write produces. If that fails, path is left as it was.
func Write(path string, write func(io.Writer) error) error { return WriteAll(File{path, write}) }

// WriteAll is like Write for files that belong together: none is replaced until all are complete. Pipes and devices
// can't be taken back and may block, so they are written last, and a failure there loses no other output.
func WriteAll(files ...File) error {
	var drafts []*draft
	var streams []func() error
	for _, file := range files {
		to, err := locate(file.Path)
		if err != nil {
			return describe(file.Path, err)
		}
		if to.isStream {
			streams = append(streams, func() error { return describe(file.Path, to.writeThrough(file.Write)) })
			continue
		}
		d, err := newDraft(to)
		if err != nil {
			return describe(file.Path, err)
		}
		defer d.discard()
		if err := d.fill(file.Write); err != nil {
			return describe(file.Path, err)
		}
		drafts = append(drafts, d)
	}
	for _, d := range drafts {
		if err := d.commit(); err != nil {
			return describe(d.to.given, err)
		}
	}
	var first error
	for _, write := range streams {
		first = cmp.Or(first, write())
	}
	return first
}

// Check returns the error that writing to path would give at the outset, so that
// it can be reported before the work is done. It refuses to replace any of inputs.
func Check(path string, inputs ...string) error { return CheckAll([]File{{Path: path}}, inputs...) }

// CheckAll is like Check for several files, and also refuses two paths that lead to one file.
func CheckAll(files []File, inputs ...string) error {
	var earlier []*destination
	for _, file := range files {
		to, err := locate(file.Path)
		if err != nil {
			return describe(file.Path, err)
		}
		for _, input := range inputs {
			if source, err := os.Stat(input); err == nil && source.Mode().IsRegular() && to.is(source) {
				return fmt.Errorf("%s: this is an input file, and is never overwritten; choose another name", file.Path)
			}
		}
		if to.isStream {
			continue
		}
		for _, other := range earlier {
			if to.path == other.path || to.is(other.existing) {
				return fmt.Errorf("%s: this is named for two outputs", file.Path)
			}
		}
		earlier = append(earlier, to)
		d, err := newDraft(to)
		if err != nil {
			return describe(file.Path, err)
		}
		d.discard()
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

// describe names the path that was given, and not a temporary file or the end of a link.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, errFolder) {
		return fmt.Errorf("%s: %w", path, err)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: can't write it: %w", path, err)
}
