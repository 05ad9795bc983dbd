package table

import (
	"math"
	"strings"
	"testing"
)

func written(t *testing.T, format string, table Table) string {
	t.Helper()
	var out strings.Builder
	document := Document{Tables: []Table{table}, Data: table}
	if err := document.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct{ format, text, want string }{
		{"latex", `a_b 5% $x #1 & {y}`, `a\_b 5\% \$x \#1 \& \{y\}`},
		{"latex", `\input{x}~^`, `\textbackslash{}input\{x\}\textasciitilde{}\textasciicircum{}`},
		{"latex", `[1] --"'`, `{[}1{]} -{}-{\ttfamily\char34}\textquotesingle{}`},
		{"csv", `a "b", $c_%`, `"a ""b"", $c_%",-1.25`},
		{"csv", `=1+1;@x`, `'=1+1;'@x,-1.25`},
		{"html", `<script>"a" & 'b'`, `&lt;script&gt;&#34;a&#34; &amp; &#39;b&#39;`},
		{"markdown", "a|b_c_ $x$ <i> [l](u)", `| a\|b\_c\_ \$x\$ \<i\> \[l\](u) |`},
		{"text", "a\x1b[2J\nb\u202e", `a\x1b[2J\nb\u202e`},
	} {
		table := Table{Title: c.text, Columns: Columns(c.text, c.text, "n"), Notes: []string{c.text}}
		table.Add(Text(c.text), Number(-1.25, 1))
		got := written(t, c.format, table)
		if !strings.Contains(got, c.want) || c.format != "csv" && strings.Contains(got, c.text) {
			t.Errorf("%s: want %s, and never the bare text, in\n%s", c.format, c.want, got)
		}
	}
}

func TestTerminalLayout(t *testing.T) {
	table := Table{Title: "T", Columns: append(Columns("", "name"), Columns("gap", "best", "mean")...)}
	table.Add(Text("東京"), Small(0.00004, 3), Number(-0.001, 1))
	table.Add(Text("São"), Number(math.NaN(), 1), Int(12))
	want := "T\n      gap -------\nname   best  mean\n東京  4e-05   0.0\nSão            12\n"
	if got := written(t, "text", table); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestALongTableBreaksAcrossPages(t *testing.T) {
	table := Table{Columns: Columns("", "n")}
	for n := range pageRows + 1 {
		if got := written(t, "latex", table); !strings.Contains(got, `\begin{tabular}{r}`) {
			t.Fatalf("with %d rows:\n%s", n, got)
		}
		table.Add(Int(n))
	}
	got := written(t, "latex", table)
	if !strings.Contains(got, `\begin{longtable}{r}`) || !strings.Contains(got, `\endhead`) {
		t.Error(got)
	}
}
