package atomicfile

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// destination is where a path leads.
type destination struct {
	given string
	// path is absolute. It has no links, unless its last part names an open descriptor.
	path string
	// existing is nil if there is nothing there yet.
	existing fs.FileInfo
	// isStream is set for a pipe, a device or an open descriptor, which can't be replaced.
	isStream bool
}

var errFolder = errors.New("this is a folder; name a file")

// descriptorFolder matches the folders whose entries stand for the open files of a process, as /dev/stdout does.
var descriptorFolder = regexp.MustCompile(`^(/dev/fd|/proc/\d+(/task/\d+)?/fd)$`)

// locate returns an error if what is at path may not be written.
func locate(path string) (*destination, error) {
	existing, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if existing != nil && existing.IsDir() {
		return nil, errFolder
	}
	if existing != nil && !existing.Mode().IsRegular() {
		to := &destination{given: path, path: path, existing: existing, isStream: true}
		if to.standardStream() != nil {
			return to, nil
		}
		return to, checkAccess(path) // opening a pipe would wait for its reader, and closing it would end that reader
	}
	end, err := followLinks(path)
	if err != nil {
		return nil, err
	}
	to := &destination{given: path, path: end, existing: existing}
	to.isStream = descriptorFolder.MatchString(filepath.Dir(end))
	if existing == nil || to.isStream {
		return to, nil
	}
	f, err := os.OpenFile(end, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return to, f.Close()
}

// followLinks is like filepath.EvalSymlinks, but the last link may lead to nothing, and it stops at a descriptor.
func followLinks(path string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		folder, name := filepath.Split(path)
		if name == "" {
			return "", errFolder
		}
		folder, err := realFolder(folder)
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		info, err := os.Lstat(path)
		isLink := err == nil && info.Mode()&fs.ModeSymlink != 0
		if !isLink || descriptorFolder.MatchString(folder) {
			return path, nil
		}
		path, err = os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path // Join would drop "link/..", which leads elsewhere
		}
	}
	return "", errors.New("too many links")
}

// realFolder returns the absolute path of a folder, with no links in it.
func realFolder(folder string) (string, error) {
	folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
	if err != nil || filepath.IsAbs(folder) {
		return folder, err
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	here, err = filepath.EvalSymlinks(here)
	return filepath.Join(here, folder), err
}

func (to *destination) is(file fs.FileInfo) bool {
	return to.existing != nil && file != nil && os.SameFile(to.existing, file)
}

// standardStream returns the standard output or error of this process if the destination is that, or else nil.
func (to *destination) standardStream() *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && to.is(info) {
			return stream
		}
	}
	return nil
}

// writeThrough writes to a stream. If a log lies behind it, what the log holds stays, and so does the order of writes.
func (to *destination) writeThrough(write func(io.Writer) error) error {
	if stream := to.standardStream(); stream != nil {
		return write(stream)
	}
	f, err := os.OpenFile(to.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return cmp.Or(write(f), f.Close())
}
