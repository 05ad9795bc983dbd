package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
	"github.com/carona/carona/warmstart"
)

type exportFlags struct {
	warmstart.Options
	dialect, output string
}

type modelWriter func(io.Writer, *lp.Model) error

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export FILE -o MODEL",
		Short: "Write the integer program as an LP or MPS file",
		Example: `  carona export town.json -o town.lp
  carona export town.json --no-prune -o town.mps.gz`,
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.export(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.Method, "method", "flow", "whose model to write")
	flags.StringVar(&f.dialect, "dialect", "cplex", "of an LP file")
	flags.BoolVar(&f.NoPrune, "no-prune", false, "keep the pairs and arcs that pruning would drop")
	flags.StringVarP(&f.output, "output", "o", "", "the `MODEL` file: .lp or .mps, with .gz to compress")
	return cmd
}

func (f *exportFlags) export(cmd *cobra.Command, path string) error {
	write, err := f.writer()
	if err != nil {
		return err
	}
	instance, err := instances.Open(path)
	if err != nil {
		return err
	}
	if err := atomicfile.Check(f.output, filesOf(instance, path)...); err != nil {
		return err
	}
	model, err := warmstart.Model(cmd.Context(), instance, f.Options)
	if err != nil {
		return err
	}
	err = atomicfile.Write(f.output, func(w io.Writer) error { return cmp.Or(write(w, model), cmd.Context().Err()) })
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %d variables, %d rows, %d nonzeros\n",
		f.output, model.NumVars(), model.NumRows(), model.NumNonzeros())
	return err
}

// writer picks the format from the name of the output.
func (f *exportFlags) writer() (modelWriter, error) {
	if f.output == "" {
		return nil, errors.New("export needs -o MODEL.lp or -o MODEL.mps")
	}
	if f.dialect != "cplex" {
		return nil, fmt.Errorf("the LP dialect %q is not supported; use cplex, or an MPS file", f.dialect)
	}
	name, compressed := strings.CutSuffix(strings.ToLower(f.output), ".gz")
	write, known := map[string]modelWriter{".lp": lpfile.Write, ".mps": mps.Write}[filepath.Ext(name)]
	if !known {
		return nil, fmt.Errorf("%s: the name must end in .lp, .mps, .lp.gz or .mps.gz", f.output)
	}
	if !compressed {
		return write, nil
	}
	return func(w io.Writer, m *lp.Model) error {
		zipped := gzip.NewWriter(w)
		return cmp.Or(write(zipped, m), zipped.Close())
	}, nil
}
