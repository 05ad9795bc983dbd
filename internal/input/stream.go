package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
)

// BufferSize is how far a Stream can look ahead, and the longest line that it returns.
const BufferSize = 1 << 17

// Stream is the text of a file as it is read: decompressed, without a byte-order mark, converted
// from UTF-16 or UTF-32, and with a newline after each line. Other bytes are left as they are.
type Stream struct {
	*bufio.Reader
	Name string
	// Line is the number of the last line that was read.
	Line int

	size      int64 // of the file, if that is known
	isUnicode bool
	whole     *File // once it has been read whole
}

// WithStream lets read consume the file at path.
func WithStream[T any](path string, read func(*Stream) (T, error)) (value T, err error) {
	f, err := os.Open(path)
	if err != nil {
		return value, systemError(path, err)
	}
	defer f.Close()
	s, err := NewStream(path, f)
	if err != nil {
		return value, err
	}
	if info, err := f.Stat(); err == nil {
		s.size = info.Size()
	}
	return read(s)
}

// OpenWith is like [WithStream] for a package's Read function.
func OpenWith[T any](path string, read func(r io.Reader, name string) (T, error)) (T, error) {
	return WithStream(path, func(s *Stream) (T, error) { return read(s, path) })
}

// NewStream reads r, and calls it name in errors. If r is a Stream, it returns r.
func NewStream(name string, r io.Reader) (*Stream, error) {
	if s, ok := r.(*Stream); ok {
		return s, nil
	}
	text, err := unpack(r)
	if err != nil {
		return nil, systemError(name, err)
	}
	text, isUnicode := toUTF8(text)
	return &Stream{Reader: withNewlines(text), Name: name, isUnicode: isUnicode}, nil
}

// Head returns the start of the text, without consuming it.
func (s *Stream) Head() []byte {
	head, _ := s.Peek(BufferSize) // an error comes again when it is read
	return head
}

// IsJSON reports whether the text begins like a JSON object or list.
func (s *Stream) IsJSON() bool { return jsonOpening.Match(s.Head()) }

// jsonOpening lets a comment or a Markdown fence by, so that the error about it is JSON's.
var jsonOpening = regexp.MustCompile("^(\\s*(//|```).*\\n)*\\s*[{[]")

// NextLine returns a line without its ending, valid until the next call, or io.EOF.
func (s *Stream) NextLine() ([]byte, error) {
	line, err := s.ReadSlice('\n')
	if errors.Is(err, io.EOF) && len(line) == 0 {
		return nil, io.EOF
	}
	s.Line++
	switch {
	case errors.Is(err, bufio.ErrBufferFull):
		return nil, s.Errorf("the line is over the limit of %d bytes", BufferSize)
	case err != nil && !errors.Is(err, io.EOF):
		return nil, s.Errorf("%v", err)
	}
	for n := len(line); n > 0 && (line[n-1] == '\n' || line[n-1] == '\r' || line[n-1] == dosEnd); n-- {
		line = line[:n-1]
	}
	return line, nil
}

// dosEnd is the mark with which some programs end a file.
const dosEnd = 0x1a

// Finish reads what is left, since damage to a compressed file shows only at its end.
func (s *Stream) Finish() error {
	if _, err := s.WriteTo(io.Discard); err != nil {
		return s.Errorf("%v", err)
	}
	return nil
}

// Errorf returns a mistake on the current line.
func (s *Stream) Errorf(format string, args ...any) error {
	return &Error{File: s.Name, Line: max(s.Line, 1), Cause: fmt.Sprintf(format, args...)}
}
