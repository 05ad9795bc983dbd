// Package input reads users' files: it settles their encoding in one place, and
// reports each mistake with its file, place and cause.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 1 << 30

// File is the text of a file, in UTF-8.
type File struct {
	Name string
	Text []byte
}

// Open reads the file at path.
func Open(path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, systemError(path, err)
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.Size() > MaxBytes {
		return nil, tooLarge(path)
	}
	return Read(path, f)
}

// Read reads r to its end, as UTF-8 or UTF-16, and calls it name in errors.
func Read(name string, r io.Reader) (*File, error) {
	raw, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, systemError(name, err)
	}
	if len(raw) > MaxBytes {
		return nil, tooLarge(name)
	}
	f := &File{Name: name}
	if f.Text, err = decode(raw); err != nil {
		return nil, &Error{File: name, Cause: err.Error()}
	}
	if !utf8.Valid(f.Text) {
		return nil, f.errorAt(firstInvalid(f.Text), "", "this is not UTF-8 text; save the file as UTF-8")
	}
	return f, nil
}

func decode(raw []byte) ([]byte, error) {
	if len(raw) < 2 {
		return raw, nil
	}
	// Without a byte-order mark, UTF-16 shows by the zero byte of its first character.
	switch a, b := raw[0], raw[1]; {
	case a == 0xff && b == 0xfe, a != 0 && b == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(raw)
	case a == 0xfe && b == 0xff, a == 0 && b != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(raw)
	}
	return bytes.TrimPrefix(raw, []byte("\ufeff")), nil
}

func firstInvalid(text []byte) int {
	offset := 0
	for offset < len(text) {
		r, size := utf8.DecodeRune(text[offset:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		offset += size
	}
	return offset
}

func tooLarge(name string) error {
	return &Error{File: name, Cause: fmt.Sprintf("the file is over the limit of %d MiB", MaxBytes>>20)}
}

func systemError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: name, Cause: err.Error(), wrapped: err}
}
