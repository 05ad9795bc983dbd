package modeltext

import "io"

const flushAt = 1 << 16

// Writer is a buffered writer that keeps its first error for Flush.
type Writer struct {
	out       io.Writer
	text      []byte
	lineStart int
	fetched   byte
	err       error
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: w, text: make([]byte, 0, 2*flushAt)} }

// Text writes text that holds no line break.
func (w *Writer) Text(text string) { w.text = append(w.text, text...) }

// Number writes the shortest text that reads back as exactly x.
func (w *Writer) Number(x float64) { w.text = AppendNumber(w.text, x) }

// Prefetch fetches a name into the cache. Asking for many ahead of writing them lets
// the misses overlap, which matters in a large model.
func (w *Writer) Prefetch(name string) { w.fetched += name[0] }

// PadTo writes spaces until the line has so many bytes.
func (w *Writer) PadTo(column int) {
	for w.Column() < column {
		w.text = append(w.text, ' ')
	}
}

// Line writes parts and ends the line.
func (w *Writer) Line(parts ...string) {
	for _, part := range parts {
		w.Text(part)
	}
	w.text = append(w.text, '\n')
	if len(w.text) >= flushAt {
		_ = w.Flush() // the last Flush returns it
	}
	w.lineStart = len(w.text)
}

// Column returns the length of the current line.
func (w *Writer) Column() int { return len(w.text) - w.lineStart }

// Fail records an error, and stops all further output.
func (w *Writer) Fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// Flush writes what is buffered, and returns the first error.
func (w *Writer) Flush() error {
	if w.err == nil {
		_, w.err = w.out.Write(w.text)
	}
	w.text = w.text[:0]
	return w.err
}
