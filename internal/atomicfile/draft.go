package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const temporaryPrefix = ".carona-"

// draft is a temporary file that will take the place of a destination.
type draft struct {
	to   *destination
	file *os.File
	// inPlace is set if the draft must be copied into the existing file, because a rename can't do what a shell would:
	// the folder is read-only, the file has other names, or its owner can't be kept.
	inPlace bool
}

func newDraft(to *destination) (*draft, error) {
	name := filepath.Join(filepath.Dir(to.path), temporaryPrefix+rand.Text())
	mode := fs.FileMode(0o666)
	if to.existing != nil {
		mode = to.existing.Mode().Perm()
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if to.existing == nil {
		return &draft{to: to, file: file}, err
	}
	if err != nil {
		file, err = os.CreateTemp("", temporaryPrefix)
		return &draft{to: to, file: file, inPlace: true}, err
	}
	_ = file.Chmod(mode) // this undoes the umask, but not every file system has modes
	return &draft{to: to, file: file, inPlace: !takeIdentity(file, to.existing)}, nil
}

func (d *draft) fill(write func(io.Writer) error) error {
	if err := write(d.file); err != nil {
		return err
	}
	return cmp.Or(d.file.Sync(), d.file.Close())
}

func (d *draft) commit() error {
	if !d.inPlace {
		err := os.Rename(d.file.Name(), d.to.path)
		if err == nil || d.to.existing == nil {
			return err
		}
		// A file that is mounted by itself, as in a container, can be written but not renamed over.
	}
	source, err := os.Open(d.file.Name())
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(d.to.path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Sync(), target.Close())
}

// discard removes the temporary file, if a rename has not taken it away.
func (d *draft) discard() {
	_ = d.file.Close()
	_ = os.Remove(d.file.Name())
}
