package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/reproduce"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/internal/table"
)

type reproduceFlags struct {
	reproduce.Request
	campaign campaignFlags
	outputs  documentFlags
	folder   string
	json     bool
}

func reproduceCommand() *cobra.Command {
	var f reproduceFlags
	cmd := &cobra.Command{
		Use:   "reproduce PAPER",
		Short: "Repeat a paper's experiments, beside its published tables",
		Long: `Reproduce runs a paper's methods and prints its tables, with our figures beside its own.
The default run takes minutes and says what it shortened. A mismatch makes the exit code 1.

Papers:
  social, tour                              their instances are public: give --data
  ridematch, ridematch-heuristics, commute  theirs are not: the same design is generated`,
		Example: `  carona reproduce social --data instancias
  carona reproduce tour --data PCV-PL --latex table2.tex
  carona reproduce ridematch --map town.osm.pbf --full --slurm -o table1`,
		ValidArgs: reproduce.Papers(),
		RunE:      f.reproduce,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.Data, "data", "", "the `FOLDER` of the instances")
	flags.StringVar(&f.Map, "map", "", "generate them on this OpenStreetMap or road graph `FILE` (default: a synthetic town)")
	flags.StringVar(&f.Method, "method", "", "run this method in place of the paper's")
	flags.BoolVar(&f.Full, "full", false, "use the paper's limits, which can take days")
	flags.Func("only", "run only the instances whose names match this `REGEXP`", setter(&f.Only, regexp.Compile))
	flags.Func("time-limit", "the `TIME` of each run (default: by paper)", setter(&f.TimeLimit, bench.ParseTimeLimit))
	flags.Func("seeds", "how many `SEEDS` (default: by paper)", setter(&f.Seeds, bench.ParseSeeds))
	flags.StringVarP(&f.folder, "out", "o", "", "keep the campaign in this `FOLDER`, to resume or report on (default with --full or --slurm: reproduce-PAPER)")
	flags.BoolVar(&f.json, "json", false, "print each row's figures and verdict as JSON")
	f.campaign.add(cmd)
	f.outputs.add(cmd)
	cmd.MarkFlagsMutuallyExclusive("json", "format")
	return cmd
}

func (f *reproduceFlags) reproduce(cmd *cobra.Command, args []string) (err error) {
	if len(args) != 1 || !slices.Contains(reproduce.Papers(), args[0]) {
		return errors.New("reproduce needs one paper: " + strings.Join(reproduce.Papers(), ", "))
	}
	if err := checkOutputs(f.outputs.files(nil), f.Map); err != nil {
		return err
	}
	if f.Full || f.campaign.slurm {
		f.folder = cmp.Or(f.folder, "reproduce-"+args[0])
	}
	if f.campaign.disposable = f.folder == ""; f.campaign.disposable {
		if f.folder, err = os.MkdirTemp("", "carona-reproduce-"); err != nil {
			return err
		}
		defer os.RemoveAll(f.folder)
	}
	f.Folder = runstore.Folder(f.folder)
	study, err := reproduce.Design(cmd.Context(), args[0], f.Request)
	if err != nil {
		return err
	}
	if !f.campaign.disposable {
		fmt.Fprintln(cmd.ErrOrStderr(), "the records go in", f.folder)
	}
	c, err := f.campaign.conduct(cmd, study.Spec, f.Folder, true)
	if err != nil {
		return err
	}
	if c.Pending > 0 {
		return fmt.Errorf("%s: the records of %d run(s) have gone; run the same command again", f.folder, c.Pending)
	}
	result := study.Conclude(c)
	if f.json {
		f.outputs.printed.Write = func(_ *table.Document, w io.Writer) error { return json.NewEncoder(w).Encode(result) }
	}
	if err := f.outputs.deliver(cmd, &result.Document, nil, campaignInputs([]string{f.folder}, c)); err != nil {
		return err
	}
	if failed := countFailed(c); failed > 0 || result.Count(reproduce.Mismatch) > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "carona: %d mismatch(es), and %d failed run(s)\n", result.Count(reproduce.Mismatch), failed)
		return cmp.Or(contradictions(cmd, result.Compared), errNegative)
	}
	return contradictions(cmd, result.Compared)
}
