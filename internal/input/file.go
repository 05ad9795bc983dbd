// Package input reads users' files. Compression, encodings, line ends, decimal commas and the limits on
// them are settled here for every reader, and each mistake is reported with its file, place and cause.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/carona/carona/internal/memory"
)

// MaxBytes is the size of the largest text that is read whole.
const MaxBytes = 1 << 30

// File is the text of a file, in UTF-8.
type File struct {
	Name string
	Text []byte
	// Legacy is set if the text was taken for Windows-1252.
	Legacy bool
}

// Open reads the file at path.
func Open(path string) (*File, error) { return OpenWith(path, Read) }

// Read reads r to its end, like a [Stream], and calls it name in errors. JSON must be Unicode, as its
// standard says. Any other text that is not is taken for Windows-1252. A Stream may be read so again.
func Read(r io.Reader, name string) (*File, error) {
	s, err := NewStream(name, r)
	if err != nil {
		return nil, err
	}
	if s.whole != nil {
		return s.whole, nil
	}
	if bytes.HasPrefix(s.Head(), make([]byte, 8)) {
		return nil, s.Errorf("this is not text: it begins with zero bytes")
	}
	f := &File{Name: name}
	f.Text, err = s.readAll()
	if err != nil {
		return nil, systemError(name, err)
	}
	f.Legacy = !utf8.Valid(f.Text)
	if f.Legacy && f.IsJSON() {
		return nil, f.errorAt(firstInvalid(f.Text), "", notUTF8)
	}
	if f.Legacy {
		// The text is copied to a string and back, and a byte may become three.
		if err := memory.Check("converting its text", 7*float64(len(f.Text))); err != nil {
			return nil, systemError(name, err)
		}
		f.Text = []byte(UTF8(string(f.Text)))
	}
	s.whole = f
	return f, nil
}

const notUTF8 = "this is not UTF-8 text, and it does not say what its encoding is; save the file as UTF-8"

var errTooLong = fmt.Errorf("the file is over the limit of %d MiB", MaxBytes>>20)

// readAll reads in chunks and joins them at the end, so that it copies nothing of a text that it refuses.
// A plain file, whose size is known, takes one chunk.
func (s *Stream) readAll() ([]byte, error) {
	const smallestChunk, largestChunk = 512, 16 << 20
	if s.size > MaxBytes {
		return nil, errTooLong
	}
	var chunks [][]byte
	total := int64(0)
	for size := max(s.size+1, smallestChunk); ; size = min(total/4+smallestChunk, largestChunk) {
		if err := memory.Check("its text", float64(size)); err != nil {
			return nil, err
		}
		chunk := make([]byte, size)
		n, err := io.ReadFull(s, chunk)
		chunks = append(chunks, chunk[:n])
		total += int64(n)
		switch {
		case total > MaxBytes:
			return nil, errTooLong
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return join(chunks, total)
		case err != nil:
			return nil, err
		}
	}
}

func join(chunks [][]byte, size int64) ([]byte, error) {
	if len(chunks) == 1 {
		return chunks[0], nil
	}
	if err := memory.Check("its text", float64(size)); err != nil {
		return nil, err
	}
	return bytes.Join(chunks, nil), nil
}

func (f *File) head() []byte { return f.Text[:min(len(f.Text), BufferSize)] }

// IsJSON reports whether the text begins like a JSON object or list.
func (f *File) IsJSON() bool { return jsonOpening.Match(f.head()) }

// StartsWithNumber reports whether the text begins as the papers' formats do.
func (f *File) StartsWithNumber() bool { return numberOpening.Match(f.head()) }

var numberOpening = regexp.MustCompile(`^\s*[-+]?\d`)

// SplitName takes the extension off a path, and before it one of compression. Both are returned in lower case.
func SplitName(path string) (rest, extension, compression string) {
	if last := strings.ToLower(filepath.Ext(path)); last == ".gz" || last == ".bz2" {
		compression = last
		path = strings.TrimSuffix(path, filepath.Ext(path))
	}
	return strings.TrimSuffix(path, filepath.Ext(path)), strings.ToLower(filepath.Ext(path)), compression
}

// Stem returns the name of a file without its folder and extensions.
func Stem(path string) string {
	stem, _, _ := SplitName(filepath.Base(path))
	return stem
}

func systemError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: name, Cause: err.Error(), wrapped: err}
}
