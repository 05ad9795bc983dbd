package table

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"

	"github.com/carona/carona/internal/words"
)

//go:embed page.html
var page string

// writeHTML writes a page that needs no other file.
func (d *Document) writeHTML(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"printable": words.Printable,
		"shown":     func(c Cell) string { return words.Printable(c.shown) },
		"bold":      func(c Cell) bool { return c.bold },
		"spans":     func(t Table) []span { return t.spans() },
		"flushLeft": func(t Table) []bool {
			left := make([]bool, len(t.Columns))
			for n := range left {
				left[n] = t.isText(n)
			}
			return left
		},
		"picture": func(svg []byte) template.URL {
			return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
		},
	}).Parse(page)
	if err != nil {
		return err
	}
	return t.Execute(w, d)
}
