package filetest

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/solfile"
	"github.com/carona/carona/warmstart"
)

// recipe is how to solve a file with a real program. The table in docs/model-files.md gives the same.
type recipe struct {
	format
	command string // writes the file "answer", or else prints it
	// minimise is set if the program needs the minimising form, and semi if it reads semi-continuous variables.
	minimise, semi bool
}

var recipes = []recipe{
	{format: cplexLP, command: "highs model.lp --solution_file answer", semi: true},
	{format: freeMPS, command: "highs model.mps --solution_file answer", semi: true},
	{format: fixedMPS, command: "highs model.mps --solution_file answer", semi: true},
	{format: cplexLP, command: "cbc model.lp solve solution answer"},
	{format: freeMPS, command: "cbc model.mps solve solution answer", minimise: true},
	{format: fixedMPS, command: "cbc model.mps solve printingOptions all solution answer", minimise: true},
	{format: cplexLP, command: "glpsol --lp model.lp -w answer"},
	{format: freeMPS, command: "glpsol --freemps model.mps -o answer", minimise: true},
	{format: fixedMPS, command: "glpsol --mps model.mps -o answer", minimise: true},
	{format: lpsolveLP, command: "lp_solve -S3 model.lp", semi: true},
	{format: freeMPS, command: "lp_solve -S3 -fmps model.mps", semi: true},
	{format: fixedMPS, command: "lp_solve -S3 -mps model.mps", minimise: true, semi: true},
}

// run returns the folder in which a command ran on some files, and what it printed.
func run(t *testing.T, command string, files map[string][]byte) (dir string, printed []byte) {
	words := strings.Fields(command)
	cmd := testkit.Command(t, words[0], words[1:]...)
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	printed, _ = cmd.CombinedOutput() // what it wrote is judged
	return cmd.Dir, printed
}

var statedObjective = regexp.MustCompile(`(?m)(?:^Objective |objective value |OBJ = |objective function: )(\S+)`)

// wantOptimum has a program solve a model, and reads its answer back.
func (r recipe) wantOptimum(t *testing.T, m *lp.Model, want float64) {
	t.Helper()
	if r.minimise && m.Sense() == lp.Maximize {
		m, want = m.Negated(), -want
	}
	text := r.text(t, m)
	dir, printed := run(t, r.command, map[string][]byte{r.file: text})
	answer, err := os.ReadFile(filepath.Join(dir, "answer"))
	if err != nil {
		answer = printed
	}
	stated := statedObjective.FindSubmatch(answer)
	if stated == nil || !near(testkit.Must(strconv.ParseFloat(string(stated[1]), 64)), want, 1e-5) {
		t.Fatalf("%s: want %v from\n%s\n%s\n%s", r.command, want, text, printed, answer)
	}
	file, err := solfile.Read(bytes.NewReader(answer), "answer")
	if err != nil {
		t.Fatalf("%s: %v\n%s", r.command, err, answer)
	}
	in := &model.Instance{Model: cplexLP.parse(t, cplexLP.text(t, m))} // which has distinct names
	values, err := file.Values(in.Model)
	solution := in.Solution(values)
	solution.Digits = file.Digits
	if report := model.Check(in, solution); err != nil || len(report.Violations) > 0 ||
		!near(report.Objective, want, 1e-4) {
		t.Errorf("%s: read back %+v, %v from\n%s", r.command, report, err, answer)
	}
}

// solvable draws models with an optimum, and with whole bounds on integers, as GLPK insists.
func solvable(solver lp.Solver, t *testing.T) *rapid.Generator[*lp.Model] {
	return rapid.Custom(func(rt *rapid.T) *lp.Model {
		m := models(rapid.SampledFrom([]float64{1, -1, 0, 2, -3, 4, -5}), lp.Continuous,
			lp.Integer).Filter(func(m *lp.Model) bool { return m.NumVars() > 0 }).Draw(rt, "model")
		for v := range lp.Var(m.NumVars()) {
			d := m.Variable(v)
			m.SetBounds(v, min(d.Lower, d.Upper), max(d.Lower, d.Upper))
			m.Range(awkwardNames.Draw(rt, "name"), -7.5, lp.Sum(v), 9.1)
		}
		for r := lp.Row(0); testkit.Must(lp.Solve(t.Context(), solver, m, lp.Options{})).Status != lp.Optimal; r++ {
			m.SetRowBounds(r, -lp.Inf, lp.Inf)
		}
		return m
	})
}

func TestRealProgramsReachOurOptimum(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.EachExample(t, 40, solvable(solver, t), func(t *testing.T, m *lp.Model) {
		want := testkit.Must(lp.Solve(t.Context(), solver, m, lp.Options{})).Objective
		for _, r := range recipes {
			r.wantOptimum(t, m, want)
		}
	})
}

// Solvers have minimised such exports, solved them to 0, and flipped the sign of the constant.
func TestAKnapsackWithAConstantInEachSense(t *testing.T) {
	m := lp.NewModel("knapsack", lp.Maximize)
	var value, weight lp.Expr
	for n, item := range [][2]float64{{8, 5}, {11, 7}, {6, 4}, {4, 3}} {
		take := m.Binary("x[" + strconv.Itoa(n) + "]")
		value, weight = value.Plus(item[0], take), weight.Plus(item[1], take)
	}
	m.SetObjective(value, 10)
	m.AtMost("weight", weight, 14)
	for _, r := range recipes {
		r.wantOptimum(t, m, 31)
		r.wantOptimum(t, m.Negated(), -31)
	}
}

func TestSemiContinuousVariablesInRealPrograms(t *testing.T) {
	m := lp.NewModel("semi", lp.Minimize)
	x := m.AddVar(lp.Variable{Name: "x", Kind: lp.SemiContinuous, Lower: 2.5, Upper: 10, Cost: 1})
	m.AddVar(lp.Variable{Name: "y", Kind: lp.SemiContinuous, Lower: 4, Upper: 6, Cost: 1})
	m.AtLeast("push", lp.Sum(x), 1)
	for _, r := range recipes {
		if r.semi {
			r.wantOptimum(t, m, 2.5)
		}
	}
}

func TestSemiIntegersInRealPrograms(t *testing.T) {
	m := lp.NewModel("semi", lp.Maximize)
	x := m.AddVar(lp.Variable{Name: "x", Kind: lp.SemiInteger, Lower: 2, Upper: 9, Cost: 1})
	y := m.AddVar(lp.Variable{Name: "y", Kind: lp.SemiInteger, Lower: 2, Upper: 9, Cost: 1})
	m.AtMost("fraction", lp.Sum(x), 6.5)
	m.AtMost("gap", lp.Sum(y), 1.5)
	for _, r := range recipes {
		if r.semi {
			r.wantOptimum(t, m, 6)
		}
	}
}

func TestTheCarpoolModelInRealPrograms(t *testing.T) {
	m := testkit.Must(warmstart.Model(t.Context(), testkit.Village(), warmstart.Options{}))
	for _, r := range recipes {
		r.wantOptimum(t, m, testkit.VillageOptimum)
	}
}

func TestWeReadWhatRealProgramsWrite(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.EachExample(t, 30, solvable(solver, t), func(t *testing.T, m *lp.Model) {
		if m.Sense() == lp.Maximize {
			m = m.Negated()
		}
		want := testkit.Must(lp.Solve(t.Context(), solver, m, lp.Options{})).Objective
		for _, command := range []string{
			"highs model.mps --write_model_file out.lp", "highs model.mps --write_model_file out.mps",
			"cbc model.mps presolve off export out.lp", "cbc model.mps presolve off export out.mps",
			"glpsol --freemps model.mps --check --wlp out", "glpsol --freemps model.mps --check --wmps out",
			"glpsol --freemps model.mps --check --wfreemps out",
			"lp_solve -parse_only -fmps model.mps -wlp out", "lp_solve -parse_only -fmps model.mps -wfmps out",
		} {
			dir, printed := run(t, command, map[string][]byte{"model.mps": freeMPS.text(t, m)})
			written := testkit.Must(filepath.Glob(filepath.Join(dir, "out*")))
			if len(written) != 1 {
				t.Fatalf("%s: %s", command, printed)
			}
			text := testkit.Must(os.ReadFile(written[0]))
			in, err := model.Read(bytes.NewReader(text), "out")
			if err != nil {
				t.Fatalf("%s: %v\n%s", command, err, text)
			}
			if r := testkit.Must(lp.Solve(t.Context(), solver, in.Model, lp.Options{})); !near(r.Objective,
				want, 1e-6) {
				t.Errorf("%s: %s at %v, want %v, from\n%s", command, r.Status, r.Objective, want, text)
			}
		}
	})
}

func TestHiGHSTakesOurStart(t *testing.T) {
	m, values, err := warmstart.ModelAndStart(t.Context(), testkit.Village(), warmstart.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m.SetConstant(7)
	for _, f := range []format{freeMPS, fixedMPS, cplexLP} {
		start := solfile.Start{Model: m, Values: values, Fixed: f.name == "fixed"}
		var highs, gurobi bytes.Buffer
		if err := errors.Join(start.WriteHiGHS(&highs), start.WriteGurobi(&gurobi)); err != nil {
			t.Fatal(err)
		}
		_, log := run(t, "highs "+f.file+" --presolve off --read_solution_file start",
			map[string][]byte{f.file: f.text(t, m), "start": highs.Bytes()})
		if !bytes.Contains(log, []byte("MIP start solution is feasible, objective value is 507")) {
			t.Errorf("%s: %s", f.name, log)
		}
		for _, text := range []*bytes.Buffer{&highs, &gurobi} {
			if read, err := testkit.Must(solfile.Read(text, "start")).Values(m); err != nil ||
				!slices.Equal(read, values) {
				t.Errorf("%s: read back %v, %v", f.name, read, err)
			}
		}
	}
}
