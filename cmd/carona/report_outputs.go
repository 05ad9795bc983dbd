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
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
)

// documentFlags are those of every command that writes tables.
type documentFlags struct {
	printed table.Format
	// paths has each format's file, or "".
	paths map[string]*string
}

func (f *documentFlags) add(cmd *cobra.Command) {
	formats := table.Formats()
	f.printed, f.paths = formats[0], map[string]*string{}
	var names []string
	for n, format := range formats {
		if names = append(names, format.Name); n > 0 {
			f.paths[format.Name] = cmd.Flags().String(format.Name, "", "also save the tables as "+format.Name+" in this `FILE`")
		}
	}
	cmd.Flags().Func("format", "the `FORMAT` that is printed: "+strings.Join(names, ", ")+" (default: text)", func(name string) error {
		n := slices.Index(names, name)
		if n < 0 {
			return fmt.Errorf("use one of %s", strings.Join(names, ", "))
		}
		f.printed = formats[n]
		return nil
	})
}

func (f *documentFlags) wants(format string) bool {
	return f.printed.Name == format || *f.paths[format] != ""
}

func (f *documentFlags) files(document *table.Document) (files []atomicfile.File) {
	for _, format := range table.Formats()[1:] {
		files = append(files, atomicfile.File{Path: *f.paths[format.Name], Write: func(w io.Writer) error { return format.Write(document, w) }})
	}
	return given(files)
}

// deliver saves the document and some more files, and prints it; a failure of one does not lose the other.
func (f *documentFlags) deliver(cmd *cobra.Command, document *table.Document, more []atomicfile.File, inputs []string) error {
	files := append(f.files(document), more...)
	if err := checkOutputs(files, inputs...); err != nil {
		return err
	}
	return cmp.Or(atomicfile.WriteAll(files...), f.printed.Write(document, cmd.OutOrStdout()))
}

// campaignInputs lists the files that a campaign was made of.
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
