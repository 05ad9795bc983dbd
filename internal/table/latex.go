package table

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/carona/carona/internal/words"
)

const (
	// pageRows is the most rows that are kept together, as a float.
	pageRows = 35
	// pageCharacters is about how many fit across a page at the usual size.
	pageCharacters = 70
)

// writeLaTeX writes tables to be given to \input.
func (d *Document) writeLaTeX(w io.Writer) error {
	var b strings.Builder
	b.WriteString("% Needs \\usepackage{booktabs,longtable}.\n")
	for _, comment := range append([]string{d.Title}, d.Notes...) {
		b.WriteString("% " + latex(comment) + "\n")
	}
	for _, t := range d.Tables {
		t.writeLaTeX(&b)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (t *Table) writeLaTeX(b *strings.Builder) {
	alignment := make([]byte, len(t.Columns))
	for n := range alignment {
		alignment[n] = 'r'
		if t.isText(n) {
			alignment[n] = 'l'
		}
	}
	var rows strings.Builder
	for _, row := range t.Rows {
		rows.WriteString(latexRow(mapped(row, Cell.latex)))
	}
	titleAndNotes := strings.Join(append([]string{t.Title + "."}, t.Notes...), " ")
	caption := `\caption[{` + latex(t.Title) + `}]{` + latex(titleAndNotes) + `}`
	layout := latexFloat
	if len(t.Rows) > pageRows {
		layout = latexLongTable
	}
	fmt.Fprintf(b, layout, caption, t.latexSize(), alignment, t.latexHead(), &rows)
}

// The two layouts of a table. Each takes its caption, type size, alignments, head and rows.
const (
	latexFloat = `
\begin{table}[htbp]
\centering
%[1]s
\smallskip
%[2]s\begin{tabular}{%[3]s}
%[4]s%[5]s\bottomrule
\end{tabular}
\end{table}
`
	latexLongTable = `
\begingroup
%[2]s\begin{longtable}{%[3]s}
%[1]s\\
%[4]s\endfirsthead
%[4]s\endhead
\bottomrule
\endfoot
%[5]s\end{longtable}
\endgroup
`
)

// latexSize sets a wide table in smaller type.
func (t *Table) latexSize() string {
	width := 0
	for line := range strings.Lines(t.grid()) {
		width = max(width, utf8.RuneCountInString(line))
	}
	switch {
	case width <= pageCharacters:
		return ""
	case width <= pageCharacters*3/2:
		return "\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"
	}
	return "\\scriptsize\\setlength{\\tabcolsep}{2pt}\n"
}

func (t *Table) latexHead() string {
	head := "\\toprule\n"
	if spans := t.spans(); spans != nil {
		head += latexRow(mapped(spans, func(s span) string {
			return fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Count, latex(s.Name))
		}))
		for _, s := range spans {
			if s.Name != "" {
				head += fmt.Sprintf("\\cmidrule(lr){%d-%d}\n", s.First+1, s.First+s.Count)
			}
		}
	}
	return head + latexRow(mapped(t.Columns, func(c Column) string { return latex(c.Name) })) + "\\midrule\n"
}

func latexRow(cells []string) string { return strings.Join(cells, " & ") + " \\\\\n" }

func (c Cell) latex() string {
	text := latex(c.shown)
	if c.exact != "" {
		text = strings.ReplaceAll(c.shown, "-", "$-$")
	}
	if c.bold {
		return `\textbf{` + text + `}`
	}
	return text
}

// latexEscapes also keeps [ and * from being read as part of a \\ before them.
var latexEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `{\ttfamily\char34}`, '\'': `\textquotesingle{}`, '`': `\textasciigrave{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '±': `$\pm$`,
}

// latex escapes a text, and breaks the ligatures of two hyphens or commas.
func latex(text string) string {
	var b strings.Builder
	var last rune
	for _, r := range words.Printable(text) {
		switch {
		case latexEscapes[r] != "":
			b.WriteString(latexEscapes[r])
		case strings.ContainsRune("{}$&#_%", r):
			b.WriteString(`\` + string(r))
		case r == last && (r == '-' || r == ','):
			b.WriteString("{}" + string(r))
		default:
			b.WriteRune(r)
		}
		last = r
	}
	return b.String()
}
