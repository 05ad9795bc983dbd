package filetest

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

// show prints a model on one line.
func show(m *lp.Model) string {
	parts := []string{fmt.Sprint([]string{"min ", "max "}[m.Sense()], m.Constant())}
	for v := range lp.Var(m.NumVars()) {
		d := m.Variable(v)
		parts = append(parts, fmt.Sprintf("%v*%s%s[%v,%v]", d.Cost, d.Name,
			[]string{"", ":int", ":semi", ":semiint"}[d.Kind], d.Lower, d.Upper))
	}
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		parts = append(parts, fmt.Sprintf("%s%v[%v,%v]", row.Name, row.Terms, row.Lower, row.Upper))
	}
	return strings.ReplaceAll(strings.Join(parts, " "), "Inf", "")
}

// lines joins lines that are written with bars between them.
func lines(text string) string { return strings.ReplaceAll(text, "|", "\n") + "\n" }

const mpsHead = "NAME t|ROWS| N obj| L c|COLUMNS| x obj 1 c 1|"

var wellFormed = []struct{ name, text, want, warning string }{
	{"sense on its own line", "NAME|OBJSENSE|    MAX|ROWS| N obj|COLUMNS| x obj 1|RHS| R obj -5|ENDATA",
		"max 5 1*x[0,+]", ""},
	{"sense on one line", "NAME|OBJSENSE MAXIMIZE|ROWS| N obj|COLUMNS| x obj 1|ENDATA", "max 0 1*x[0,+]", ""},
	{"sense in the first column", "OBJSENSE|max|ROWS|N obj|COLUMNS|x obj 1|RHS|RHS obj 2|ENDATA",
		"max -2 1*x[0,+]", ""},
	{"sense in a comment, as PuLP writes", "*SENSE:Maximize|NAME t|ROWS| N obj|COLUMNS| x obj 1|ENDATA",
		"max 0 1*x[0,+]", "comment"},
	{"named objective and free row", "OBJNAME| b|ROWS| N a| N b|COLUMNS| x a 1 b 2|ENDATA",
		"min 0 2*x[0,+] a[{0 1}][-,+]", ""},
	{"ranges", "ROWS| N o| L l| G g| E up| E down|COLUMNS| x o 0|RHS| l 5 g 5| up 5 down 5|" +
		"RANGES| R l -2 g -2| R up 2 down -2|ENDATA",
		"min 0 0*x[0,+] l[][3,5] g[][5,7] up[][5,7] down[][3,5]", ""},
	{"every bound", "ROWS| N o|COLUMNS| a o 0| b o 0| c o 0| d o 0| e o 0| f o 0| g o 0| h o 0| i o 0|" +
		"BOUNDS| LO B a -1| UP B a 1D2| FX B b 2| FR B c| MI B d|" +
		" UP B e 3| PL B e| BV B f| LI B g 2| UI B g 1e30| SC B h 9| LO B h 2| SI B i 0|ENDATA",
		"min 0 0*a[-1,100] 0*b[2,2] 0*c[-,+] 0*d[-,+] 0*e[0,+] " +
			"0*f:int[0,1] 0*g:int[2,+] 0*h:semi[2,9] 0*i:semiint[0,+]", ""},
	{"bounds with no set", mpsHead + "BOUNDS| UP x 4| MI x|ENDATA", "min 0 1*x[-,4] c[{0 1}][-,0]", ""},
	{"negative upper bound", mpsHead + "BOUNDS| UP B x -4|ENDATA",
		"min 0 1*x[-,-4] c[{0 1}][-,0]", ":8: \"x\" has a negative upper"},
	{"integer with no bounds",
		"ROWS| N o|COLUMNS| M 'MARKER' 'INTORG'| x o 1| y o 1| M 'MARKER' 'INTEND'|BOUNDS| LO B y 0|ENDATA",
		"min 0 1*x:int[0,1] 1*y:int[0,+]", "read as binaries"},
	{"second set", mpsHead + "RHS| A c 1| B c 2|ENDATA", "min 0 1*x[0,+] c[{0 1}][-,1]", "left out"},
	{"spaces in names", "NAME          MY MODEL|ROWS| N  COST| G  ROW 1|" +
		"COLUMNS|    X 1       COST      1              ROW 1     2|" +
		"    Y         COST      3|              ROW 1     4|" +
		"RHS|    RHS 1     ROW 1     5|BOUNDS| UP B 1       X 1       6|ENDATA",
		"min 0 1*X 1[0,6] 3*Y[0,+] ROW 1[{0 2} {1 4}][5,+]", ""},
	{"spaces only in a column's name", "ROWS| N  COST|COLUMNS|    A B C     COST      1|ENDATA",
		"min 0 1*A B C[0,+]", ""},
	{"empty quadratic section", mpsHead + "QUADOBJ|ENDATA", "min 0 1*x[0,+] c[{0 1}][-,0]", ""},
	{"SC on an integer", "ROWS| N o|COLUMNS| M 'MARKER' 'INTORG'| x o 1|BOUNDS| LO B x 2| SC B x 5|ENDATA",
		"min 0 1*x:semiint[2,5]", "HiGHS would make it continuous"},
	{"levels of lazy rows", "ROWS| N o|LAZYCONS| L a|LAZYCONS 3| G b|COLUMNS| x a 1 b 2|ENDATA",
		"min 0 0*x[0,+] a[{0 1}][-,0] b[{0 2}][0,+]", ""},
	{"LP lazy rows", "min| x|st|lazy constraints 2| a: x <= 1|Delayed rows| 3 x >= 1|end",
		"min 0 1*x[0,+] a[{0 1}][-,1] [{0 3}][1,+]", ""},
	{"LP thresholds", "min| s + t|bounds| s <= 5|Semi Continuous|s > 2|Semi Integers|t >= 3|end",
		"min 0 1*s:semi[2,5] 1*t:semiint[3,+]", ""},
	{"Gurobi's names", `\ LP format - for model browsing|min| 2 a-b - c|bounds| a-b <= 4|Semi-Continuous| c|end`,
		"min 0 2*a-b[0,4] -1*c:semi[0,+]", "as Gurobi means it"},
	{"Latin-1", "\\ENCODING=ISO-8859-1|Minimize| S\xe3o|End", "min 0 1*São[0,+]", ""},

	{"LP terms", "MAXIMISE obj: 2x - -3 y + x + 1e1 - 2 e1|s.t.| x + 2 =< 5| c: 1 <= x - y <= 2| d: >= -1| e: 3 >= x|end",
		"max 10 3*x[0,+] 3*y[0,+] -2*e1[0,+] [{0 1}][-,3] c[{0 1} {1 -1}][1,2] d[][-1,+] e[{0 1}][-,3]", ""},
	{"LP on one line", "min x + y st c: x + y >= 1 bounds x <= 4 general y end",
		"min 0 1*x[0,4] 1*y:int[0,+] c[{0 1} {1 1}][1,+]", ""},
	{"LP bounds", "min| a + b + c + d + x[-1,2]|bounds| -inf <= a <= -2| b free| 3 >= c|" +
		" d = 1| x[-1,2] >= -Infinity|binaries| c|semi-continuous| d|end",
		"min 0 1*a[-,-2] 1*b[-,+] 1*c:int[0,1] 1*d:semi[1,1] 1*x[-1,2][-,+]", ""},
	{"LP keywords as names", "min| bin + 2 end|st| max: bin >= 1|bounds| bin <= 3|general| bin end|end",
		"min 0 1*bin:int[0,3] 2*end:int[0,+] max[{0 1}][1,+]", ""},
	{"LP negative upper bound", "min| x|bounds| x <= -1|sos|end", "min 0 1*x[0,-1]", "still 0"},
	{"LP free after an upper bound", "min| x|bounds| x <= 3| x free|end", "min 0 1*x[-,3]", "CBC"},

	{"lp_solve", "/* a | b */ max: 3x + 2 * y + 4; // c|c: 2x + 3 >= 4y + x - 5;|c: <= 8;|" +
		"-y >= -8; y <= 9;|x >= -1e30;|d: 2 x <= 4;|int x;|sec y;",
		"max 4 3*x:int[-,+] 2*y:semi[0,8] c[{0 1} {1 -4}][-8,8] d[{0 2}][-,4]", ""},
	{"lp_solve declarations", "min: a + b + c;|5 >= a + 1 >= 2;|bin b;|free c;",
		"min 0 1*a[1,4] 1*b:int[0,1] 1*c[-,+]", ""},
	{"lp_solve with no sense", "-x1 -x2;|x1 + x2 >= 2;", "max 0 -1*x1[0,+] -1*x2[0,+] [{0 1} {1 1}][2,+]", "no sense"},
	{"lp_solve with no sign", "min: ;|c: 3 x y <= 16;",
		"min 0 0*x[0,+] 0*y[0,+] c[{0 3} {1 1}][-,16]", "not multiplied"},
}

func TestWellFormedFiles(t *testing.T) {
	for _, c := range wellFormed {
		in, err := model.Read(strings.NewReader(lines(c.text)), "f")
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if warnings := strings.Join(in.Warnings, "\n"); show(in.Model) != c.want ||
			(c.warning == "") != (warnings == "") || !strings.Contains(warnings, c.warning) {
			t.Errorf("%s:\n got %s\nwant %s\n%s", c.name, show(in.Model), c.want, warnings)
		}
	}
}

var malformed = []struct{ text, want string }{
	{mpsHead, "f:7: the file is cut off"},
	{mpsHead + " y obj 1 d 1|ENDATA", `f:7: there is no row "d"`},
	{mpsHead + " y obj|ENDATA", `f:7: the row "obj" has no value`},
	{mpsHead + " y obj 1,500|ENDATA", "f:7: the comma in 1,500 could mark decimals or thousands"},
	{mpsHead + " y obj nan|ENDATA", `f:7: "nan" is not a number`},
	{mpsHead + " y obj 0x10|ENDATA", `f:7: "0x10" is not a number`},
	{mpsHead + " y obj 1e999|ENDATA", "f:7: the number 1e999 is too large"},
	{mpsHead + " y obj inf|ENDATA", "f:7: a coefficient can't be infinite"},
	{mpsHead + " x c 2|ENDATA", `f:7: the column "x" already has a value`},
	{mpsHead + " y c 2| x obj 1|ENDATA", `f:8: the column "x" began on line 6`},
	{mpsHead + "BOUNDZ|ENDATA", `f:7: "BOUNDZ" is not a section`},
	{mpsHead + "BOUNDS| UP B y 1|ENDATA", `f:8: there is no column "y"`},
	{mpsHead + "BOUNDS| UP B x|ENDATA", `f:8: the UP bound of "x" has no value`},
	{mpsHead + "BOUNDS| XX B x 1|ENDATA", `f:8: "XX" is not a type of bound`},
	{mpsHead + "BOUNDS| LO B x 1e30|ENDATA", `f:8: "x" would have to be infinite`},
	{mpsHead + "RHS| R c 1| R c 2|ENDATA", `f:9: the row "c" is already in RHS`},
	{mpsHead + "RHS| R obj inf|ENDATA", "f:8: the objective constant"},
	{"NAME|ROWS| N a| L a|ENDATA", `f:4: there is already a row "a"`},
	{"NAME|ROWS| X a|ENDATA", "f:3: the type of a row"},
	{"NAME|COLUMNS|ENDATA", "f:2: COLUMNS comes before any ROWS"},
	{"NAME|OBJSENSE| UP|ROWS|ENDATA", "f:3: the sense must be MAX or MIN"},
	{"NAME|ROWS| N " + strings.Repeat("a", 200_000), "f:3: the line is over the limit"},
	{mpsHead + "QUADOBJ| x x 1|ENDATA", "f:8: the section QUADOBJ holds quadratic terms"},
	{mpsHead + "QCMATRIX c| x x 1|ENDATA", "f:8: the section QCMATRIX holds quadratic constraints"},
	{mpsHead + "SOS| S1 SOS s 1|ENDATA", "f:8: the section SOS holds special ordered sets"},
	{mpsHead + " S1 M 'MARKER' 'SOSORG'|ENDATA", "f:7: this marker begins special ordered sets"},
	{mpsHead + "INDICATORS| IF c x 1|ENDATA", "f:8: the section INDICATORS holds indicator constraints"},

	{`\Problem name: m|min| x|st| c: x >= 1`, "f:5: the file is cut off"},
	{"min| x|st| c: x >=", "f:4: the file is cut off"},
	{"min| x", "f:2: the file is cut off"},
	{"min| a-b|bounds| a-b <= 4|end", "f:4: a bound has one variable"},
	{"min| s|bounds| 1 <= s <= 5|semi continuous| s > 2|end", "f:6: \"s\" has both a lower bound and a threshold"},
	{"min| x|st| c: x y >= 1|end", `f:4: expected a sign, or one of <=, >= and =, but found "y"`},
	{"min| x|st| c: x >= 2 y| - z >= 1|end", "f:4: expected the end of the line"},
	{"min| x|st| c: x >= y|end", `f:4: expected a number, but found "y"`},
	{"min| x|st| c: x + >= 1|end", "f:4: expected a term after the sign"},
	{"min| x|st| c: x + y| d: x >= 1|end", "f:5: expected a sign"},
	{"min| x|st| c: 1 <= x >= 2|end", "the two relations of a range"},
	{"min| x|st| c: x >= inf|end", `f:4: "c" would have to be infinite`},
	{"min| 1,500 x|end", "f:2: the comma in 1,500 could mark decimals or thousands"},
	{"min| 1.2.3 x|end", "f:2: 1.2. is not a number"},
	{"min| x|subjct to| x >= 1|end", `f:3: expected a sign or a section, such as Subject To, but found "subjct"`},
	{"min| x|bounds| x <= 1 2|end", "f:4: expected the end of the line after a bound"},
	{"min| x|general| 3|end", "f:4: expected a variable"},
	{"min| " + strings.Repeat("x", 5000) + "|end", "f:2: a name or number is over the limit"},
	{"min| x + [ x ^ 2 ] / 2|end", "f:2: the model has quadratic terms"},
	{"min| x|st| q: x * y <= 1|end", "f:4: the model has quadratic terms"},
	{"min| x^2|end", "f:2: the model has quadratic terms"},
	{"min| x|st| i: b = 1 -> x >= 2|end", "f:4: the model has indicator constraints"},
	{"min| x|sos| s: S1:: x:1 y:2|end", "f:4: the model has special ordered sets"},
	{"min| x|general constraints| g: r = MAX ( x , y )|end", "f:4: the model has general constraints"},

	{"max: x;|c: x <= 1", "f:2: the file is cut off: expected a semicolon"},
	{"max: x|c: x <= 1;", `f:2: expected a semicolon, but found "c"`},
	{"max: x;|x + y <= 1|x - y >= 2;", "f:3: a range may have variables only between"},
	{"max: x;|d: <= 1;", "f:2: the relation has no left side"},
	{"max: x;|c: x * y <= 1;", "f:2: the model has quadratic terms"},
	{"max: x;|sos2|s: x:1, y:2;", "f:2: the model has special ordered sets"},
	{"max: x;|/* never|ends", "the comment of line 2 never ends"},

	{"Dear reader,", "f:1: this is not an instance"},
}

func TestMalformedFilesGiveTheLineAndTheCause(t *testing.T) {
	for _, c := range malformed {
		if _, err := model.Read(strings.NewReader(lines(c.text)), "f"); err == nil ||
			!strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80s:\n got %v\nwant %s", c.text, err, c.want)
		}
	}
}

func zip(text []byte) []byte {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	testkit.Must(w.Write(text))
	_ = w.Close() // into memory
	return zipped.Bytes()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, c := range wellFormed {
		if c.name == "Latin-1" {
			continue
		}
		text := lines(c.text)
		for how, saved := range map[string][]byte{
			"gzip": zip([]byte(text)), "BOM": []byte("\ufeff" + text),
			"no last newline": []byte(strings.TrimSpace(text)),
			"CR alone":        []byte(strings.ReplaceAll(text, "\n", "\r")),
			"CRLF and blanks": []byte("\r\n" + strings.ReplaceAll(text, "\n", " \r\n\r\n")),
			"UTF-16": testkit.Must(unicode.UTF16(unicode.LittleEndian,
				unicode.UseBOM).NewEncoder().Bytes([]byte(text))),
		} {
			if in, err := model.Read(bytes.NewReader(saved), "f"); err != nil || show(in.Model) != c.want {
				t.Errorf("%s, %s: %+v, %v", c.name, how, in, err)
			}
		}
	}
}

func TestADamagedArchiveIsRefused(t *testing.T) {
	for _, c := range wellFormed {
		zipped := zip([]byte(lines(c.text)))
		flipped := slices.Clone(zipped)
		flipped[len(flipped)-6] ^= 1 // in the checksum
		for _, damaged := range [][]byte{flipped, zipped[:len(zipped)-3], zipped[:len(zipped)/2], zipped[:5]} {
			if _, err := model.Read(bytes.NewReader(damaged), "f.lp.gz"); err == nil {
				t.Errorf("%s was read from a damaged archive", c.name)
			}
		}
	}
}

func TestOnlyAWholeLastLineCanDoWithoutEnd(t *testing.T) {
	const text = "max\n x\nst\n c: x <= 10"
	in, err := model.Read(strings.NewReader(text+"\n"), "f")
	if err != nil || show(in.Model) != "max 0 1*x[0,+] c[{0 1}][-,10]" || len(in.Warnings) != 1 {
		t.Errorf("got %+v, %v", in, err)
	}
	if _, err := model.Read(strings.NewReader(text), "f"); err == nil {
		t.Error("a last number that may have lost its digits was read")
	}
}
