package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/plots"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

const usualConfidence = 0.95

type reportFlags struct {
	documentFlags
	tables, plotFormats, plotted []string
	plots                        string
	confidence                   float64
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
	f.add(cmd)
	flags.StringSliceVar(&f.tables, "table", nil, "some of "+strings.Join(report.TableNames(), ", ")+" (default: all but runs)")
	flags.Float64Var(&f.confidence, "confidence", usualConfidence, "the level of the intervals")
	flags.StringVar(&f.plots, "plots", "", "draw the plots in this `FOLDER`")
	flags.StringSliceVar(&f.plotFormats, "plot-formats", plots.Formats(), "of the files in that folder")
	flags.StringArrayVar(&f.plotted, "plot-instance", nil, "draw the progress on the instance of this `NAME` (default: the four slowest)")
	return cmd
}

func (f *reportFlags) vet(folders []string) error {
	switch {
	case len(folders) == 0:
		return errors.New("report needs the folder of a campaign, as given to bench with -o")
	case !(f.confidence > 0 && f.confidence < 1):
		return fmt.Errorf("--confidence must be between 0 and 1, such as 0.98, not %v", f.confidence)
	case len(f.tables) > 1 && f.wants("csv"):
		return errors.New("a CSV file holds one table, so give --table one name")
	}
	for _, format := range f.plotFormats {
		if !slices.Contains(plots.Formats(), format) {
			return fmt.Errorf("unknown format %q for plots; use %s", format, strings.Join(plots.Formats(), ", "))
		}
	}
	return nil
}

func (f *reportFlags) report(cmd *cobra.Command, folders []string) error {
	if err := f.vet(folders); err != nil {
		return err
	}
	c, err := campaign.Open(folders...)
	if err != nil {
		return err
	}
	if warnDamaged(cmd, c); len(c.Entries) == 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "carona: none of the %d run(s) has ended yet\n", c.Pending)
		return errNegative
	}
	if c.Pending > 0 {
		warn(cmd, []string{fmt.Sprintf("%d run(s) have no record yet; `carona bench -o FOLDER` resumes", c.Pending)})
	}
	compared := gaps.Compare(c.Entries, f.confidence)
	document, err := report.Document(c, compared, f.tables...)
	if err != nil {
		return err
	}
	files, err := f.draw(compared, document)
	if err != nil {
		return err
	}
	if err := f.deliver(cmd, document, files, campaignInputs(folders, c)); err != nil {
		return err
	}
	return contradictions(cmd, compared)
}

// draw puts the figures in the document if HTML is wanted, and returns the files of --plots.
func (f *reportFlags) draw(compared *gaps.Comparison, document *table.Document) (files []atomicfile.File, err error) {
	figures, err := plots.All(compared, f.plotted)
	if err == nil && f.plots != "" {
		err = os.MkdirAll(f.plots, 0o777)
	}
	for _, figure := range figures {
		if err == nil && f.wants("html") {
			var svg bytes.Buffer
			err = figure.Write(&svg, "svg")
			document.Figures = append(document.Figures, table.Figure{Caption: figure.Caption, SVG: svg.Bytes()})
		}
		for _, format := range f.plotFormats {
			if f.plots != "" {
				files = append(files, atomicfile.File{Path: filepath.Join(f.plots, figure.Name+"."+format), Write: func(w io.Writer) error { return figure.Write(w, format) }})
			}
		}
	}
	return files, err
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
