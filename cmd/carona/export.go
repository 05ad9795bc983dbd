package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
	"github.com/carona/carona/lp/solfile"
	"github.com/carona/carona/warmstart"
)

type exportFlags struct {
	warmstart.Options
	timeLimit                  timeLimit
	dialect, start, output     string
	fixed, minimize, withStart bool
}

type modelWriter func(io.Writer, *lp.Model) error

func exportCommand() *cobra.Command {
	f := exportFlags{timeLimit: timeLimit(time.Minute)}
	cmd := &cobra.Command{
		Use:   "export FILE -o MODEL",
		Short: "Write the integer program as an LP or MPS file",
		Long: `Export writes the integer program of an instance, or converts an LP or MPS file.
"carona check FILE SOLUTION" reads another solver's answer back.`,
		Example: `  carona export town.json -o town.lp --with-start
  carona export town.json --minimize -o town.mps.gz
  carona export model.mps --dialect lpsolve -o model.lp`,
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.export(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.Method, "method", "",
		"whose model to write (default: flow where there is one that can take the instance, or else mtz)")
	flags.BoolVar(&f.NoPrune, "no-prune", false, "keep the pairs and arcs that pruning would drop")
	flags.StringVar(&f.dialect, "dialect", "cplex", "of an LP file: cplex or lpsolve")
	flags.BoolVar(&f.fixed, "fixed", false, "write an MPS file in the fixed layout, with 8-character names")
	flags.BoolVar(&f.minimize, "minimize", false,
		"negate an objective that is maximised, for solvers that ignore OBJSENSE")
	flags.BoolVar(&f.withStart, "with-start", false, "write a warm start beside the model: "+
		".start.sol for HiGHS, .mst for Gurobi and SCIP, .cplex.mst for CPLEX, and .slx for Xpress")
	flags.StringVar(&f.start, "start", "", "take that start from this `RESULT` file, and not from the heuristic")
	flags.Uint64Var(&f.Seed, "seed", 1, "of the heuristic")
	flags.Var(&f.timeLimit, "time-limit", "of the heuristic")
	flags.StringVarP(&f.output, "output", "o", "", "the `MODEL` file: .lp or .mps, with .gz to compress")
	addInstanceFlags(cmd)
	return cmd
}

func (f *exportFlags) export(cmd *cobra.Command, path string) error {
	write, stem, err := f.writer()
	if err != nil {
		return err
	}
	instance, err := openInstance(cmd.Context(), cmd, path)
	if err != nil {
		return err
	}
	warn(cmd, warningsOf(instance))
	f.withStart = f.withStart || f.start != ""
	_, extension, _ := input.SplitName(f.output)
	start := &solfile.Start{MPS: extension == ".mps", Fixed: f.fixed}
	writeModel := func(w io.Writer) error { return cmp.Or(write(w, start.Model), cancelledByUser(cmd.Context())) }
	files := []atomicfile.File{{Path: f.output, Write: writeModel}}
	if f.withStart {
		files = append(files, startFiles(stem, start)...)
	}
	if err := atomicfile.CheckAll(files, append(filesOf(instance, path), f.start)...); err != nil {
		return err
	}
	start.Model, start.Values, err = f.build(cmd, instance)
	if err != nil {
		return err
	}
	remark := ""
	if f.minimize && start.Model.Sense() == lp.Maximize {
		start.Model = start.Model.Negated()
		remark = "; it minimises, so its objective is the true one times -1"
	}
	if err := atomicfile.WriteAll(files...); err != nil {
		return err
	}
	m := start.Model
	report := fmt.Sprintf("%s: %d variables, %d rows, %d nonzeros%s\n",
		f.output, m.NumVars(), m.NumRows(), m.NumNonzeros(), remark)
	if f.withStart {
		report += fmt.Sprintf("%s, %s: a start of objective %.14g\n%s, %s: the same, for CPLEX and for Xpress\n",
			files[1].Path, files[2].Path, m.Objective(start.Values), files[3].Path, files[4].Path)
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), report)
	return err
}

func startFiles(stem string, start *solfile.Start) []atomicfile.File {
	return []atomicfile.File{
		{Path: stem + ".start.sol", Write: start.WriteHiGHS},
		{Path: stem + ".mst", Write: start.WriteGurobi},
		{Path: stem + ".cplex.mst", Write: start.WriteCPLEX},
		{Path: stem + ".slx", Write: start.WriteXpress},
	}
}

func (f *exportFlags) build(cmd *cobra.Command, instance instances.Instance) (m *lp.Model, start []float64, err error) {
	if !f.withStart {
		m, err = warmstart.Model(cmd.Context(), instance, f.Options)
		return m, nil, err
	}
	f.TimeLimit = time.Duration(f.timeLimit)
	if f.start != "" {
		f.Start, err = openStart(cmd.Context(), cmd, instance, f.start, f.Options)
		if err != nil {
			return nil, nil, err
		}
	}
	return warmstart.ModelAndStart(cmd.Context(), instance, f.Options)
}

// writer picks the format from the name of the output, and returns that name without its extensions.
func (f *exportFlags) writer() (write modelWriter, stem string, err error) {
	stem, extension, compression := input.SplitName(f.output)
	write, known := map[string]modelWriter{"cplex": lpfile.Write, "lpsolve": lpfile.WriteLPSolve}[f.dialect]
	switch {
	case f.output == "":
		return nil, "", errors.New("export needs -o MODEL.lp or -o MODEL.mps")
	case !known:
		return nil, "", fmt.Errorf("unknown dialect %q; use cplex or lpsolve", f.dialect)
	case compression == ".bz2":
		return nil, "", fmt.Errorf("%s: bzip2 can be read but not written; use .gz", f.output)
	case extension == ".mps" && f.fixed:
		write = mps.WriteFixed
	case extension == ".mps":
		write = mps.Write
	case extension != ".lp":
		return nil, "", fmt.Errorf("%s: the name must end in .lp, .mps, .lp.gz or .mps.gz", f.output)
	case f.fixed:
		return nil, "", fmt.Errorf("%s: --fixed is only for an MPS file", f.output)
	}
	if compression != "" {
		write = zipping(write)
	}
	return write, stem, nil
}

func zipping(write modelWriter) modelWriter {
	return func(w io.Writer, m *lp.Model) error {
		zipped := gzip.NewWriter(w)
		return cmp.Or(write(zipped, m), zipped.Close())
	}
}
