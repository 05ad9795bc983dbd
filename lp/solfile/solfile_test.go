package solfile_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/solfile"
)

const highsHeading = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n"

// The files of the programs that can be installed are tested on the real ones, in lp/internal/filetest.
var answers = map[string]string{
	"# Objective value = 7\nx_1 2\nlong_name 1.5\nOBJCONST 1\n":                         "[2 1.5]",
	"solution status: optimal solution found\nobjective value: 7\nx[1]   2 \t(obj:3)\n": "[2 0]",
	"NAME m\n C x_1 2\n S row 9\n C long_name 1\nENDATA\n":                              "[2 1]",
	"x_1 2\nMPS_Rgrow 60\nRgrow 60\n":                                                   "[2 0]",
	"NAME m\n C x_1 2\n":                                                                "f:2: the file is cut off",
	"=obj= 7\nlong_n.1 4\n":                                                             "[0 4]",
	"# all zero\n":                                                                      "[0 0]",
	highsHeading + "# Columns -1\nx_1 3 0\n":                                            "[3 0]",
	"Stopped on time - objective value 6\n**  0 x_1  2  0\n":                            "[2 0]",
	`<?xml version="1.0"?><CPLEXSolution><variables><variable name="x_1" value="2"/></variables>`: "[2 0]",

	"Model status\nInfeasible\n\n# Primal solution values\nNone\n": "empty",
	"\nThis problem is infeasible\n":                               "empty",
	"Integer infeasible - objective value 0\n 0 x_1 0.5 0\n":       "empty",

	highsHeading + "# Columns 2\nx_1 3\n": "f:8: the file is cut off after 1 of its 2 columns",
	"s mip 0 2 o 1\nj 1 2\n":              `f:2: the file is cut off: it ends without "e o f"`,
	"s mip 0 1 o 1\nj 1 2\ne o f\n":       "f: it has 1 variables, but the model has 2",
	"x_1 2\ny 3\n":                        `f:2: the model has no variable "y"`,
	"x_1 2\nx[1] 3\n":                     `f:2: "x[1]" already has a value, on line 1`,
	"x_1 2\nlong_name\n":                  "f:2: expected a variable and its value",
	"x_1 nan\n":                           `f:1: "nan" is not a number`,
	"Dear reader, hello\n":                "f:1: this is not a result record, nor a solution file",
	"":                                    "f:1: this is not a result record",
}

func small() *lp.Model {
	m := lp.NewModel("", lp.Minimize)
	m.Integer("x[1]", 0, 5)
	m.Continuous("long_name", 0, 5)
	return m
}

func outcome(text string) string {
	file, err := solfile.Read(strings.NewReader(text), "f")
	if err != nil {
		return err.Error()
	}
	values, err := file.Values(small())
	switch {
	case file.Empty:
		return "empty"
	case err != nil:
		return err.Error()
	}
	return fmt.Sprint(values)
}

func TestAnswers(t *testing.T) {
	for text, want := range answers {
		if got := outcome(text); !strings.HasPrefix(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestWhatAFileLeavesOut(t *testing.T) {
	m := small()
	m.Continuous("Constant", 1, 1)
	for text, want := range map[string]string{
		"# MIP start\nx_1 2\n":          "[2 0 1] [1] 0",
		"objective value: 2\nx_1 2\n":   "[2 0 1] [] 0",
		"x_1 2\nlong_name 3\nextra 4\n": "[2 3 1] [] 1",
	} {
		a := testkit.Must(testkit.Must(solfile.Read(strings.NewReader(text), "f")).Assign(m))
		if got := fmt.Sprint(a.Values, a.Open, len(a.Unknown)); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestStartsReadBack(t *testing.T) {
	m := small()
	m.AddVar(lp.Variable{Name: "semi", Kind: lp.SemiInteger, Lower: 2, Upper: 4})
	m.SetConstant(7)
	start := &solfile.Start{Model: m, Values: []float64{2, 0.1, 3}, MPS: true}
	writers := []func(io.Writer) error{start.WriteHiGHS, start.WriteGurobi, start.WriteCPLEX, start.WriteXpress}
	for _, write := range writers {
		var text strings.Builder
		if err := write(&text); err != nil {
			t.Fatal(err)
		}
		values, err := testkit.Must(solfile.Read(strings.NewReader(text.String()), "f")).Values(m)
		if err != nil || !slices.Equal(values, start.Values) || !strings.Contains(text.String(), "WHOLE0") {
			t.Errorf("read %v, %v from\n%s", values, err, &text)
		}
	}
}

func TestAnInfeasibleStartIsNotWritten(t *testing.T) {
	if err := (&solfile.Start{Model: small(), Values: []float64{0.5, 0}}).WriteGurobi(io.Discard); err == nil {
		t.Error("it was written")
	}
}

func FuzzRead(f *testing.F) {
	for text := range answers {
		f.Add(text)
	}
	f.Add("Problem: p\nRows: 1\nStatus: OPTIMAL\n No. Column name\n---\n" +
		" 1 x_1 * 2 0\n 2 long_name\n B 1\n\nEnd of output\n")
	f.Add("Value of objective function: 1\n\nActual values of the variables:\nx_1 2\n")
	f.Fuzz(func(t *testing.T, text string) {
		got := outcome(text)
		isFinitePoint := got[0] == '[' && !strings.Contains(got, "Inf") && !strings.Contains(got, "NaN")
		if got != "empty" && !strings.HasPrefix(got, "f:") && !isFinitePoint {
			t.Errorf("got %s", got)
		}
	})
}
