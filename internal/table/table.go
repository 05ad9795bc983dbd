// Package table writes tables for the terminal, and as CSV, Markdown, LaTeX and
// HTML. In each, a user's text stays text.
package table

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Document is a titled set of tables.
type Document struct {
	Title string
	// Notes come before the tables.
	Notes  []string
	Tables []Table
	// Data is the one table that a CSV file holds.
	Data Table
	// Figures are shown only in HTML, after the first table.
	Figures []Figure
}

// Table has a cell for each column in each row.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	// Notes come after the table.
	Notes []string
}

// Column is a heading, under that of a group if neighbouring columns share one.
type Column struct{ Group, Name string }

// Figure is a picture in SVG.
type Figure struct {
	Caption string
	SVG     []byte
}

// Cell is a text or a number. Its zero value is an empty cell.
type Cell struct {
	shown string
	// exact is a number with all its digits.
	exact string
	bold  bool
}

// Write writes the document as "text", which "" also means, "csv", "markdown", "latex" or "html".
func (d *Document) Write(w io.Writer, format string) error {
	switch format {
	case "text", "":
		return d.writeText(w)
	case "csv":
		return d.writeCSV(w)
	case "markdown":
		return d.writeMarkdown(w)
	case "latex":
		return d.writeLaTeX(w)
	case "html":
		return d.writeHTML(w)
	}
	return fmt.Errorf("unknown format %q; use text, csv, markdown, latex or html", format)
}

// Columns returns columns of one group, which may be "".
func Columns(group string, names ...string) []Column {
	columns := make([]Column, len(names))
	for n, name := range names {
		columns[n] = Column{group, name}
	}
	return columns
}

// Add adds a row, with empty cells at its end if it is short.
func (t *Table) Add(cells ...Cell) {
	t.Rows = append(t.Rows, append(cells, make([]Cell, len(t.Columns)-len(cells))...))
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{shown: text} }

// excerptLength is how many characters of a message a cell shows.
const excerptLength = 165

// Excerpt returns a cell with the start and the end of a message, on one line.
func Excerpt(message string) Cell {
	return Text(Shorten(strings.Join(strings.Fields(message), " "), excerptLength))
}

// Shorten replaces the middle of a text that has more than limit characters with dots.
func Shorten(text string, limit int) string {
	const dots = "..."
	runes := []rune(text)
	if len(runes) <= limit {
		return text
	}
	head := limit / 2
	tail := limit - head - len(dots)
	return string(runes[:head]) + dots + string(runes[len(runes)-tail:])
}

// Int returns a cell of a whole number.
func Int(n int) Cell { return Number(float64(n), 0) }

// Number returns a cell that shows so many decimals, or an empty one if x is not finite.
func Number(x float64, decimals int) Cell {
	if !(math.Abs(x) < math.Inf(1)) {
		return Cell{}
	}
	shown := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(shown, "-0.") == "" {
		shown = strings.TrimPrefix(shown, "-")
	}
	return Cell{shown: shown, exact: strconv.FormatFloat(x+0, 'g', 15, 64)}
}

// Small is like [Number], but a value that is not zero never shows as zero.
func Small(x float64, decimals int) Cell {
	c := Number(x, decimals)
	if x != 0 && math.Abs(x) < math.Pow10(-decimals) {
		c.shown = strconv.FormatFloat(x, 'g', 2, 64)
	}
	return c
}

// Bold returns the cell, in bold where the format has it, if on is set.
func (c Cell) Bold(on bool) Cell {
	c.bold = on
	return c
}

// isText reports whether a column is to be set flush left.
func (t *Table) isText(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool {
		return row[column].exact == "" && row[column].shown != ""
	})
}

// span is a run of columns of one group.
type span struct {
	Name         string
	First, Count int
}

// spans is nil if no column has a group.
func (t *Table) spans() []span {
	var spans []span
	for n, c := range t.Columns {
		if n == 0 || c.Group != t.Columns[n-1].Group {
			spans = append(spans, span{c.Group, n, 0})
		}
		spans[len(spans)-1].Count++
	}
	if len(spans) == 1 && spans[0].Name == "" {
		return nil
	}
	return spans
}

func (c Column) fullName() string { return strings.TrimSpace(c.Group + " " + c.Name) }

func mapped[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for n, item := range items {
		texts[n] = text(item)
	}
	return texts
}
