package table

import (
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/carona/carona/internal/words"
)

const (
	gutter = "  "
	// proseWidth is where notes are wrapped.
	proseWidth = 110
)

func (d *Document) writeText(w io.Writer) error {
	var blocks []string
	if d.Title != "" {
		blocks = append(blocks, wrap(d.Title)+wrap(d.Notes...))
	}
	for _, t := range d.Tables {
		blocks = append(blocks, wrap(t.Title)+t.grid()+wrap(t.Notes...))
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}

func (t *Table) grid() string {
	lines := [][]string{mapped(t.Columns, func(c Column) string { return words.Printable(c.Name) })}
	for _, row := range t.Rows {
		lines = append(lines, mapped(row, func(c Cell) string { return words.Printable(c.shown) }))
	}
	widths, left := make([]int, len(t.Columns)), make([]bool, len(t.Columns))
	for n := range widths {
		left[n] = t.isText(n)
		for _, line := range lines {
			widths[n] = max(widths[n], uniseg.StringWidth(line[n]))
		}
	}
	var b strings.Builder
	writeLine := func(cells []string) { b.WriteString(strings.TrimRight(strings.Join(cells, gutter), " ") + "\n") }
	if spans := t.spans(); spans != nil {
		writeLine(mapped(spans, func(s span) string { return s.heading(widths) }))
	}
	for _, line := range lines {
		for n, cell := range line {
			padding := strings.Repeat(" ", widths[n]-uniseg.StringWidth(cell))
			if left[n] {
				line[n] = cell + padding
			} else {
				line[n] = padding + cell
			}
		}
		writeLine(line)
	}
	return b.String()
}

// heading draws a group's name across its columns, and widens the first if it must.
func (s span) heading(widths []int) string {
	name, room := words.Printable(s.Name), len(gutter)*(s.Count-1)
	for _, width := range widths[s.First : s.First+s.Count] {
		room += width
	}
	spare := room - uniseg.StringWidth(name)
	widths[s.First] += max(0, -spare)
	if name == "" || spare < 2 {
		return name + strings.Repeat(" ", max(0, spare))
	}
	return name + " " + strings.Repeat("-", spare-1)
}

func wrap(paragraphs ...string) string {
	var b strings.Builder
	for _, paragraph := range paragraphs {
		width := 0
		for n, word := range strings.Split(words.Printable(paragraph), " ") {
			width += 1 + uniseg.StringWidth(word)
			if n > 0 && width > proseWidth {
				b.WriteString("\n  ")
				width = 2 + uniseg.StringWidth(word)
			} else if n > 0 {
				b.WriteString(" ")
			}
			b.WriteString(word)
		}
		b.WriteString("\n")
	}
	return b.String()
}
