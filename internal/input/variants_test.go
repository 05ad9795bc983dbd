package input_test

import (
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/carona/carona/internal/testkit"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string { return testkit.Must(e.NewEncoder().String(text)) }
}

func replaced(pattern, by string) func(string) string {
	return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, by) }
}

var variants = []struct {
	name   string
	change func(string) string
	// refusal is what a reader of JSON or XML says, if it must.
	refusal string
}{
	{"byte-order mark", replaced(`^`, "\ufeff"), ""},
	{"UTF-16LE", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), ""},
	{"UTF-16BE", encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)), ""},
	{"UTF-16 with no mark", encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)), ""},
	{"UTF-32", encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)), ""},
	{"Windows-1252", encoded(charmap.Windows1252), "save the file as UTF-8"},
	{"CRLF", replaced(`\n`, "\r\n"), ""},
	{"CR", replaced(`\n`, "\r"), ""},
	{"tabs", replaced(` `, "\t"), ""},
	{"trailing blanks", replaced(`\n`, " \t \n"), ""},
	{"empty lines", replaced(`\n`, "\n\n"), ""},
	{"a first empty line", replaced(`^`, "\n"), ""},
	{"no last newline", replaced(`\n$`, ""), ""},
	{"the end mark of DOS", replaced(`$`, "\x1a"), ""},
	{"decimal commas", replaced(`(\d)\.(\d)`, "$1,$2"), "must be a point"},
	{"gzip", zipped, ""},
}

func TestEveryReaderTakesFilesAsPeopleSaveThem(t *testing.T) {
	for _, s := range samples {
		folder := t.TempDir()
		want, err := s.readAs(folder, s.text)
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range variants {
			switch got, err := s.readAs(folder, v.change(s.text)); {
			case s.isStandard() && v.refusal != "":
				if err == nil || !strings.Contains(err.Error(), v.refusal) || !strings.Contains(err.Error(), s.name+":") {
					t.Errorf("%s, %s: got %v, want %q", s.name, v.name, err, v.refusal)
				}
			case err != nil || !reflect.DeepEqual(got, want):
				t.Errorf("%s, %s: got %+v, %v; want %+v", s.name, v.name, got, err, want)
			}
		}
	}
}

func TestTheCaseOfAnExtensionMakesNoDifference(t *testing.T) {
	for _, s := range samples {
		if s.beside != nil {
			continue
		}
		folder := t.TempDir()
		want := testkit.Must(s.readAs(folder, s.text))
		s.name = strings.TrimSuffix(s.name, filepath.Ext(s.name)) + strings.ToUpper(filepath.Ext(s.name)) + ".GZ"
		if got, err := s.readAs(folder, zipped(s.text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v", s.name, got, err, want)
		}
	}
}

func TestACommaThatCouldMarkThousandsIsNamed(t *testing.T) {
	for name, number := range map[string]string{
		"cities.tsp": "30.5", "free.mps": "2.5", "cplex.lp": "2.5", "gurobi.sol": "1.5", "fleet.csv": "1.5",
	} {
		s := named(name)
		_, err := s.readAs(t.TempDir(), strings.Replace(s.text, number, "1,500", 1))
		if err == nil || !strings.Contains(err.Error(), "decimals or thousands") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
