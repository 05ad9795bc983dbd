package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/results/report"
)

type reportFlags struct {
	report.Options
	outputs             tableFlags
	tables, plotFormats []string
	plotFolder          string
}

func reportCommand() *cobra.Command {
	var f reportFlags
	cmd := &cobra.Command{
		Use:   "report FOLDER...",
		Short: "Give a campaign's gaps, tests and plots",
		Long: `Report measures each run against the proven optimum or the best bound, and compares
the methods. It merges the campaigns of several folders, and works on an unfinished one.
A CSV file holds one table: that of instances, or the one that --table names.`,
		Example: `  carona report study
  carona report study --html study.html --latex tables.tex --plots figures
  carona report study other-study --table runs --format csv`,
		RunE: f.report,
	}
	flags := cmd.Flags()
	f.outputs.add(cmd)
	flags.StringSliceVar(&f.tables, "table", nil,
		"some of "+strings.Join(asStrings(report.Tables()), ", ")+" (default: all but runs)")
	flags.Float64Var(&f.Confidence, "confidence", report.DefaultConfidence, "the level of the intervals")
	flags.StringVar(&f.plotFolder, "plots", "", "draw the plots in this `FOLDER`")
	flags.StringSliceVar(&f.plotFormats, "plot-formats", asStrings(report.ImageFormats()), "of the files in that folder")
	flags.StringArrayVar(&f.PlotInstances, "plot-instance", nil,
		"draw the progress on the instance of this `NAME` (default: the four slowest)")
	return cmd
}

func (f *reportFlags) check(folders []string) error {
	wantsCSV := f.outputs.printed == report.CSV || *f.outputs.paths[report.CSV] != ""
	switch {
	case len(folders) == 0:
		return errors.New("report needs the folder of a campaign, as given to bench with -o")
	case !(f.Confidence > 0 && f.Confidence < 1):
		return fmt.Errorf("--confidence must be between 0 and 1, such as 0.98, not %v", f.Confidence)
	case len(f.tables) > 1 && wantsCSV:
		return errors.New("a CSV file holds one table, so give --table one name")
	}
	known := asStrings(report.ImageFormats())
	for _, format := range f.plotFormats {
		if !slices.Contains(known, format) {
			return fmt.Errorf("unknown format %q for plots; use %s", format, strings.Join(known, ", "))
		}
	}
	return nil
}

func (f *reportFlags) report(cmd *cobra.Command, folders []string) error {
	if err := f.check(folders); err != nil {
		return err
	}
	c, err := campaign.Open(folders...)
	if err != nil {
		return err
	}
	for _, damage := range c.Damaged {
		warn(cmd, []string{words.Printable(damage.Error()) + "; its run counts as not done"})
	}
	if len(c.Entries) == 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "carona: none of the %d run(s) has ended yet\n", c.Pending)
		return errNegative
	}
	if c.Pending > 0 {
		warn(cmd, []string{fmt.Sprintf("%d run(s) have no record yet; `carona bench -o FOLDER` resumes", c.Pending)})
	}
	for _, name := range f.tables {
		f.Tables = append(f.Tables, report.Table(name))
	}
	r, err := report.New(c, f.Options)
	if err != nil {
		return err
	}
	files := f.outputs.files(r.Write)
	if f.plotFolder != "" {
		if err := os.MkdirAll(f.plotFolder, 0o777); err != nil {
			return err
		}
		files = append(files, f.plotFiles(r.Plots)...)
	}
	if err := f.outputs.deliver(cmd, r.Write, files, campaignInputs(folders, c)); err != nil {
		return err
	}
	return contradictions(cmd, r.Comparison)
}

func (f *reportFlags) plotFiles(plots []report.Plot) []atomicfile.File {
	var files []atomicfile.File
	for _, plot := range plots {
		for _, format := range f.plotFormats {
			files = append(files, atomicfile.File{
				Path:  filepath.Join(f.plotFolder, plot.Name+"."+format),
				Write: func(w io.Writer) error { return plot.Write(w, report.ImageFormat(format)) },
			})
		}
	}
	return files
}

// contradictions fails the command if a solution beats a bound, which is a fault in Carona or a solver.
func contradictions(cmd *cobra.Command, compared *gaps.Comparison) error {
	for _, contradiction := range compared.Contradictions {
		fmt.Fprintln(cmd.ErrOrStderr(), "carona:", words.Printable(contradiction))
	}
	if len(compared.Contradictions) > 0 {
		return errNegative
	}
	return nil
}
