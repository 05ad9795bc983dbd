package modeltext

import (
	"bufio"
	"io"
	"math"
	"strconv"
)

// Writer is a buffered writer that keeps its first error for Flush.
type Writer struct {
	out    *bufio.Writer
	column int
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: bufio.NewWriterSize(w, 1<<16)} }

// Text writes parts that hold no line break.
func (w *Writer) Text(parts ...string) {
	for _, part := range parts {
		n, _ := w.out.WriteString(part) // bufio keeps the error
		w.column += n
	}
}

// Line writes parts and ends the line.
func (w *Writer) Line(parts ...string) {
	w.Text(parts...)
	w.Text("\n")
	w.column = 0
}

// Column returns the length of the current line.
func (w *Writer) Column() int { return w.column }

// Flush writes what is buffered, and returns the first error.
func (w *Writer) Flush() error { return w.out.Flush() }

// Number returns the shortest text that reads back as exactly x.
func Number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
