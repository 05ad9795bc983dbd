package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

const (
	// maxStreamBytes is the most text that is read from one file, after decompression.
	maxStreamBytes = 4 << 30
	// A file that unpacks to more than freeBytes may unpack to maxExpansion times its size.
	// Real files stay under 30 times, and repeated text is over 200.
	freeBytes    = 16 << 20
	maxExpansion = 100
)

// VetExpansion refuses compressed data that grows as no real file does.
func VetExpansion(packed, unpacked int64) error {
	if unpacked > freeBytes && unpacked/maxExpansion > packed {
		return fmt.Errorf("it unpacks to over the limit of %d times its size; "+
			"if it is a real file, save it without compression", maxExpansion)
	}
	return nil
}

// unpack undoes gzip or bzip2, and limits what comes out.
func unpack(r io.Reader) (*bufio.Reader, error) {
	source := &limited{source: r}
	packed := bufio.NewReaderSize(source, BufferSize)
	text := &limited{packed: func() int64 { return source.count - int64(packed.Buffered()) }}
	head, err := packed.Peek(3)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case bytes.HasPrefix(head, []byte{0x1f, 0x8b}):
		text.source, err = gzip.NewReader(packed)
		if err != nil {
			return nil, fmt.Errorf("the gzip header is damaged: %w", err)
		}
	case string(head) == "BZh":
		text.source = bzip2.NewReader(packed)
	default:
		return packed, nil
	}
	// Unpacking is much quicker than parsing, so a file that expands without end is refused before any is parsed.
	first, err := io.ReadAll(io.LimitReader(text, freeBytes+1))
	if err != nil && (len(first) == 0 || len(first) > freeBytes) {
		return nil, err
	}
	return bufio.NewReaderSize(io.MultiReader(bytes.NewReader(first), text), BufferSize), nil
}

// limited is a reader that gives an error past the limits. io.LimitReader would make that look like the end.
type limited struct {
	source io.Reader
	count  int64
	memory memoryWatch
	// packed, if the source is compressed, gives how much of it has been consumed.
	packed func() int64
	err    error // is kept, since a look ahead may be the first to meet it
}

func (l *limited) Read(p []byte) (n int, err error) {
	if l.err != nil {
		return 0, l.err
	}
	n, l.err = l.source.Read(p)
	l.count += int64(n)
	switch {
	case errors.Is(l.err, io.ErrUnexpectedEOF):
		l.err = errors.New("the compressed file is cut off")
	case l.count > maxStreamBytes:
		l.err = fmt.Errorf("the text is over the limit of %d GiB", maxStreamBytes>>30)
	case l.err == nil && l.packed != nil:
		l.err = VetExpansion(l.packed(), l.count)
	}
	if l.err == nil {
		l.err = l.memory.check(l.count)
	}
	return n, l.err
}
