package filetest

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

var allKinds = []lp.Kind{lp.Continuous, lp.Integer, lp.SemiContinuous, lp.SemiInteger}

func wantRoundTrip(t testkit.TB, f format, m *lp.Model) {
	t.Helper()
	text := f.text(t, m)
	if again := f.text(t, m); !bytes.Equal(text, again) {
		t.Fatalf("%s: two writes differ:\n%s\n%s", f.name, text, again)
	}
	read, err := model.Read(iotest.OneByteReader(bytes.NewReader(text)), "no extension")
	if err != nil || len(read.Warnings) > 0 || !slices.Equal(meaning(read.Model), meaning(m)) {
		t.Fatalf("%s: wrote %q\nas %s\nand read %+v, %v", f.name, meaning(m), text, read, err)
	}
	if again := f.text(t, read.Model); f.name != "fixed" &&
		!bytes.Equal(text, again) { // which adapts its short names once more
		t.Fatalf("%s: a round trip changes\n%s\ninto\n%s", f.name, text, again)
	}
}

func TestModelsReadBackExactly(t *testing.T) {
	simple := rapid.SampledFrom([]float64{1, -1, 0, 2.5, -3, 0.1, -0.3, 5.1,
		1e-9, -1.2345678e-3, 123456789012, 1.2345678e18})
	anyNumber := rapid.OneOf(simple, rapid.Float64Range(-1e19, 1e19), rapid.Float64Range(-10, 10))
	for _, f := range formats {
		t.Run(f.name, func(t *testing.T) {
			number := anyNumber
			if f.name == "fixed" {
				number = simple
			}
			testkit.ForAll(t, 1000, models(number, allKinds...),
				func(t *rapid.T, m *lp.Model) { wantRoundTrip(t, f, m) })
		})
	}
}

func TestALongRowReadsBack(t *testing.T) {
	m := lp.NewModel("long", lp.Maximize)
	var all lp.Expr
	for v := range 40_000 {
		all = all.Plus(float64(v)+0.5, m.Binary("variable_"+strconv.Itoa(v)))
	}
	m.Range("all", 1, all, 2)
	for _, f := range formats {
		wantRoundTrip(t, f, m)
	}
	oneLine := bytes.ReplaceAll(lpsolveLP.text(t, m), []byte("\n"), []byte(" "))
	if !slices.Equal(meaning(lpsolveLP.parse(t, oneLine)), meaning(m)) {
		t.Error("it is misread from a single line")
	}
}

func TestNamesStayReadable(t *testing.T) {
	m := lp.NewModel("", lp.Minimize)
	for _, name := range []string{"x[1]", "x_1", "x[2, 3]", "São João", "2nd", "End", "", "flow", "flow", "EEV"} {
		m.Binary(name)
	}
	read, names := cplexLP.parse(t, cplexLP.text(t, m)), []string(nil)
	for v := range lp.Var(read.NumVars()) {
		names = append(names, read.Variable(v).Name)
	}
	const want = "x_1_2 x_1 x_2_3 Sao_Joao x_2nd x_End x6 flow flow_2 x_EEV"
	if got := strings.Join(names, " "); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWritersReportErrors(t *testing.T) {
	m := lp.NewModel("m", lp.Minimize)
	m.Continuous("third", 0, 1.0/3)
	if err := fixedMPS.write(io.Discard, m); err == nil || !strings.Contains(err.Error(), "third") {
		t.Errorf("a number too long for fixed MPS gives %v", err)
	}
	m.SetBounds(0, 0, 1)
	for _, f := range formats {
		if err := f.write(fullDisk{}, m); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s: got %v", f.name, err)
		}
	}
	m.SetCost(7, 1)
	for _, f := range formats {
		if f.write(io.Discard, m) == nil {
			t.Errorf("%s: a model with a mistake was written", f.name)
		}
	}
}

func TestReferenceFilesKeepTheirOptimumInEveryFormat(t *testing.T) {
	table := testkit.Shared(t, "mps/reference.csv")
	tooHardForLPSolve := []string{"bell5.mps", "gt2.mps", "p0548.mps"}
	rows := testkit.Must(csv.NewReader(bytes.NewReader(testkit.Must(os.ReadFile(table)))).ReadAll())
	for n, row := range rows[1:] {
		if row[0] == "semi-continuous.mps" {
			row[2] = "8.13333333333" // The table has HiGHS's reading of SC on an integer, which is its alone.
		}
		t.Run(row[0], func(t *testing.T) {
			want := func(how string, m *lp.Model, solver lp.Solver) {
				r, err := warmstart.Solve(t.Context(), &model.Instance{Model: m}, warmstart.Options{Solver: solver})
				if optimum, _ := strconv.ParseFloat(row[2], 64); err != nil || string(r.Status) != row[1] ||
					r.Objective != nil && !near(*r.Objective, optimum, 1e-8) {
					t.Errorf("%s: got %+v, %v; want %v", how, r, err, row)
				}
			}
			m := testkit.Must(instances.Open(filepath.Join(filepath.Dir(table), row[0]))).(*model.Instance).Model
			for _, f := range formats {
				wantRoundTrip(t, f, m)
			}
			// What comes back is the same model, so HiGHS solves each file in only one of the formats.
			f := formats[n%len(formats)]
			want(f.name, f.parse(t, f.text(t, m)), testkit.HiGHS(t))
			if !slices.Contains(tooHardForLPSolve, row[0]) {
				want("on lp_solve", m, testkit.LPSolve(t))
			}
		})
	}
}
