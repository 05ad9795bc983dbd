package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"

	"golang.org/x/text/encoding/unicode"
)

// maxStreamBytes is the most text that is read from one file, after decompression.
const maxStreamBytes = 4 << 30

// BufferSize is how far a Stream can look ahead, and the longest line that it returns.
const BufferSize = 1 << 17

// Stream is the text of a file as it is read: decompressed, without a byte-order
// mark, converted from UTF-16, and with a newline after each line. Other bytes are left as they are.
type Stream struct {
	*bufio.Reader
	Name string
	// Line is the number of the last line that NextLine returned.
	Line int
	size int64 // of the file, if that is known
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

// NewStream reads r, and calls it name in errors. If r is a Stream, it returns r.
func NewStream(name string, r io.Reader) (*Stream, error) {
	if s, ok := r.(*Stream); ok {
		return s, nil
	}
	text := bufio.NewReaderSize(&limited{source: r, left: maxStreamBytes}, BufferSize)
	head, err := text.Peek(3)
	var unzipped io.Reader
	if bytes.HasPrefix(head, []byte{0x1f, 0x8b}) {
		if unzipped, err = gzip.NewReader(text); err != nil {
			return nil, systemError(name, fmt.Errorf("the gzip header is damaged: %w", err))
		}
	} else if string(head) == "BZh" {
		unzipped = bzip2.NewReader(text)
	}
	if unzipped != nil {
		text = bufio.NewReaderSize(&limited{source: unzipped, left: maxStreamBytes}, BufferSize)
		head, err = text.Peek(3)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, systemError(name, err)
	}
	if order, wide := utf16Order(head); wide {
		text = bufio.NewReaderSize(unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(text), BufferSize)
	} else if string(head) == "\ufeff" {
		_, _ = text.Discard(len(head)) // they were peeked
	}
	if head, _ = text.Peek(BufferSize); bytes.Contains(head, []byte("\r")) && !bytes.Contains(head, []byte("\n")) {
		text = bufio.NewReaderSize(returnsToNewlines{text}, BufferSize)
	}
	return &Stream{Reader: text, Name: name}, nil
}

// returnsToNewlines mends a file whose lines end in a carriage return alone.
type returnsToNewlines struct{ source io.Reader }

func (r returnsToNewlines) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	for i, c := range p[:n] {
		if c == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
}

// utf16Order knows UTF-16 by its byte-order mark, or by the zero byte of its first character.
func utf16Order(head []byte) (order unicode.Endianness, wide bool) {
	if len(head) < 2 {
		return order, false
	}
	a, b := head[0], head[1]
	if a == 0xff && b == 0xfe || a != 0 && b == 0 {
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, a == 0xfe && b == 0xff || a == 0 && b != 0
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
	for n := len(line); n > 0 && (line[n-1] == '\n' || line[n-1] == '\r'); n-- {
		line = line[:n-1]
	}
	return line, nil
}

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

// limited fails past a number of bytes, where io.LimitReader would look like the end.
type limited struct {
	source io.Reader
	left   int64
	err    error // is kept, since a look ahead may be the first to meet it
}

func (l *limited) Read(p []byte) (int, error) {
	if l.left < 0 {
		return 0, fmt.Errorf("the text is over the limit of %d GiB", maxStreamBytes>>30)
	}
	if l.err != nil {
		return 0, l.err
	}
	n, err := l.source.Read(p)
	if l.left, l.err = l.left-int64(n), err; errors.Is(err, io.ErrUnexpectedEOF) {
		l.err = errors.New("the compressed file is cut off")
	}
	return n, l.err
}
