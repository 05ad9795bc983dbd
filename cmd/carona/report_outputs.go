package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/report"
)

// tableFlags are those of every command that writes tables.
type tableFlags struct {
	printed report.Format
	// paths has the file of each format but text, or "".
	paths map[report.Format]*string
}

// tableWriter writes a report or a reproduction.
type tableWriter func(io.Writer, report.Format) error

func (f *tableFlags) add(cmd *cobra.Command) {
	f.printed = report.Text
	f.paths = map[report.Format]*string{}
	for _, format := range report.Formats() {
		if name := string(format); format != report.Text {
			f.paths[format] = cmd.Flags().String(name, "", "also save the tables as "+name+" in this `FILE`")
		}
	}
	names := strings.Join(asStrings(report.Formats()), ", ")
	cmd.Flags().Func("format", "the `FORMAT` that is printed: "+names+" (default: text)", func(name string) error {
		f.printed = report.Format(name)
		if !slices.Contains(report.Formats(), f.printed) {
			return fmt.Errorf("use one of %s", names)
		}
		return nil
	})
}

func (f *tableFlags) files(write tableWriter) []atomicfile.File {
	var files []atomicfile.File
	for _, format := range slices.Sorted(maps.Keys(f.paths)) {
		writeFile := func(w io.Writer) error { return write(w, format) }
		files = append(files, atomicfile.File{Path: *f.paths[format], Write: writeFile})
	}
	return given(files)
}

// deliver saves some files and prints the tables. A failure of one does not lose the other.
func (f *tableFlags) deliver(cmd *cobra.Command, write tableWriter, files []atomicfile.File, inputs []string) error {
	if err := atomicfile.CheckAll(files, inputs...); err != nil {
		return err
	}
	return cmp.Or(atomicfile.WriteAll(files...), write(cmd.OutOrStdout(), f.printed))
}

// campaignInputs lists the files that a campaign was made of, which no output may replace.
func campaignInputs(folders []string, c *campaign.Campaign) []string {
	paths := map[string]bool{}
	for _, folder := range folders {
		paths[runstore.Folder(folder).PlanPath()] = true
		for _, entry := range c.Entries {
			paths[runstore.Folder(folder).RecordPath(entry.Bench.ID)] = true
			for _, file := range slices.Concat(entry.Bench.Instance.Files, entry.Bench.Settings.Files) {
				paths[file.Path] = true
			}
		}
	}
	return slices.Collect(maps.Keys(paths))
}

func asStrings[Name ~string](names []Name) []string {
	texts := make([]string, len(names))
	for n, name := range names {
		texts[n] = string(name)
	}
	return texts
}
