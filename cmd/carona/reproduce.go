package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/quantity"
	"github.com/carona/carona/results/report"
	"github.com/carona/carona/warmstart/bench"
	"github.com/carona/carona/warmstart/reproduce"
)

type reproduceFlags struct {
	reproduce.Options
	campaign campaignFlags
	outputs  tableFlags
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
	flags.StringVar(&f.Map, "map", "",
		"generate them on this OpenStreetMap or road graph `FILE` (default: a synthetic town)")
	flags.StringVar(&f.Method, "method", "", "run this method in place of the paper's")
	flags.BoolVar(&f.Full, "full", false, "use the paper's limits, which can take days")
	flags.Func("only", "run only the instances whose names match this `REGEXP`", setter(&f.Only, regexp.Compile))
	flags.Func("time-limit", "the `TIME` of each run (default: by paper)",
		setter(&f.TimeLimit, quantity.ParseTimeLimit))
	flags.Func("seeds", "how many `SEEDS` (default: by paper)", setter(&f.Seeds, quantity.ParseSeeds))
	flags.StringVarP(&f.Folder, "out", "o", "", "keep the campaign in this `FOLDER`, to resume or report on "+
		"(default with --full or --slurm: reproduce-PAPER)")
	flags.BoolVar(&f.json, "json", false, "print each row's figures and verdict as JSON")
	f.campaign.add(cmd)
	f.outputs.add(cmd)
	cmd.MarkFlagsMutuallyExclusive("json", "format")
	return cmd
}

func (f *reproduceFlags) reproduce(cmd *cobra.Command, args []string) error {
	if len(args) != 1 || !slices.Contains(reproduce.Papers(), args[0]) {
		return errors.New("reproduce needs one paper: " + strings.Join(reproduce.Papers(), ", "))
	}
	if err := atomicfile.CheckAll(f.outputs.files(nil), f.Map); err != nil {
		return err
	}
	if f.Full || f.campaign.slurm {
		f.Folder = cmp.Or(f.Folder, "reproduce-"+args[0])
	}
	if f.Folder != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "the records go in", f.Folder)
	}
	var result *reproduce.Result
	err := f.campaign.run(cmd, func(opts bench.Options) (err error) {
		f.Campaign = opts
		result, err = reproduce.Run(cmd.Context(), args[0], f.Options)
		return err
	})
	if err != nil {
		return err
	}
	printed := result.Write
	if f.json {
		printed = func(w io.Writer, _ report.Format) error { return json.NewEncoder(w).Encode(result) }
	}
	inputs := campaignInputs([]string{f.Folder}, result.Campaign)
	if err := f.outputs.deliver(cmd, printed, f.outputs.files(result.Write), inputs); err != nil {
		return err
	}
	mismatches := result.Count(reproduce.Mismatch)
	failed := len(result.Campaign.Failed())
	if mismatches > 0 || failed > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "carona: %d mismatch(es), and %d failed run(s)\n", mismatches, failed)
		return cmp.Or(contradictions(cmd, result.Comparison), errNegative)
	}
	return contradictions(cmd, result.Comparison)
}
