package table

import (
	"io"
	"strings"

	"github.com/carona/carona/internal/words"
)

func (d *Document) writeMarkdown(w io.Writer) error {
	blocks := append([]string{"# " + markdown(d.Title)}, mapped(d.Notes, markdown)...)
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |" }
	for _, t := range d.Tables {
		rules := make([]string, len(t.Columns))
		for n := range rules {
			rules[n] = "--:"
			if t.isText(n) {
				rules[n] = ":--"
			}
		}
		lines := []string{line(mapped(t.Columns, func(c Column) string { return markdown(c.fullName()) })), line(rules)}
		for _, row := range t.Rows {
			lines = append(lines, line(mapped(row, Cell.markdown)))
		}
		blocks = append(blocks, "## "+markdown(t.Title), strings.Join(lines, "\n"))
		blocks = append(blocks, mapped(t.Notes, markdown)...)
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n\n")+"\n")
	return err
}

func (c Cell) markdown() string {
	if c.bold && c.shown != "" {
		return "**" + markdown(c.shown) + "**"
	}
	return markdown(c.shown)
}

func markdown(text string) string {
	var b strings.Builder
	for _, r := range words.Printable(text) {
		if strings.ContainsRune("\\`*_[]<>|$&~#", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
