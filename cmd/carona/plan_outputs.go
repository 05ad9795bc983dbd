package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/results/sheet"
)

// planOutputs are the files that plan writes, and what goes in them.
type planOutputs struct {
	html, sheets, csv, geoJSON, instance, roadFile string

	maps.Plan
	graph *roads.Graph
	// listWarnings were printed as the list was read, so the record lacks them.
	listWarnings []string
}

func (o *planOutputs) add(flags *pflag.FlagSet) {
	flags.StringVar(&o.html, "html", "", "write the organiser's page, which shows everyone, to this `FILE`")
	flags.StringVar(&o.sheets, "sheets", "", "write a page to send to each car or shuttle in this `FOLDER`")
	flags.StringVar((*string)(&o.Language), "lang", string(results.English), "the `LANGUAGE` of the pages: en or pt")
	flags.StringVar(&o.csv, "csv", "", "write a row for each person to this `FILE`")
	flags.StringVar(&o.geoJSON, "geojson", "", "write the routes, stops and walks to this `FILE`")
	flags.StringVar(&o.instance, "save-instance", "", "save the instance, for solve and export, in this `FILE`")
	flags.StringVar(&o.roadFile, "save-roads", "", "save the road graph, for --map and gen, in this `FILE`")
}

// prepare refuses a language or a folder for the pages that won't do.
func (o *planOutputs) prepare() error {
	if o.Language != results.English && o.Language != results.Portuguese {
		return fmt.Errorf("--lang %q: the pages come in en (English) and pt (Portuguese)", o.Language)
	}
	return o.checkSheetsFolder()
}

// checkSheetsFolder makes sure that the folder can be written to or, if it is not there yet, made.
func (o *planOutputs) checkSheetsFolder() error {
	if o.sheets == "" {
		return nil
	}
	info, err := os.Stat(o.sheets)
	switch {
	case err != nil:
		return atomicfile.Check(filepath.Clean(o.sheets))
	case !info.IsDir():
		return fmt.Errorf("%s: --sheets needs a folder, and this is a file", o.sheets)
	}
	return atomicfile.Check(filepath.Join(o.sheets, "01.html"))
}

// files returns the record's file and the others, but for the sheets. They may be written only once there is a record.
func (o *planOutputs) files(recordFile string) []atomicfile.File {
	return []atomicfile.File{
		{Path: recordFile, Write: func(w io.Writer) error { return o.Record.WriteJSON(w) }},
		{Path: o.html, Write: o.writePage},
		{Path: o.geoJSON, Write: o.writeShapes},
		{Path: o.csv, Write: func(w io.Writer) error { return sheet.WriteCSV(w, o.Record) }},
		{Path: o.instance, Write: o.writeInstance},
		{Path: o.roadFile, Write: func(w io.Writer) error { return json.NewEncoder(w).Encode(o.graph) }},
	}
}

func (o *planOutputs) writePage(w io.Writer) error {
	plan, record := o.Plan, *o.Record
	record.Warnings = slices.Concat(o.listWarnings, record.Warnings)
	plan.Record = &record
	return plan.WriteHTML(w)
}

func (o *planOutputs) writeShapes(w io.Writer) error { return o.WriteGeoJSON(w) }

func (o *planOutputs) writeInstance(w io.Writer) error {
	if o.Shuttles != nil {
		return o.Shuttles.Write(w, "")
	}
	return o.Instance.Write(w, "")
}

// sheetFiles makes the sheets and their folder, and returns the files to write.
func (o *planOutputs) sheetFiles(inputs []string) (files []atomicfile.File, err error) {
	if o.sheets == "" {
		return nil, nil
	}
	if o.Record.Solution == nil {
		o.Record.Warnings = append(o.Record.Warnings, "there is no solution, so nothing is written in "+o.sheets)
		return nil, nil
	}
	sheets, err := o.Sheets(o.graph)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(o.sheets, 0o777); err != nil {
		return nil, err
	}
	written := map[string]bool{}
	for _, page := range sheets {
		written[page.Name] = true
		files = append(files, atomicfile.File{Path: filepath.Join(o.sheets, page.Name), Write: func(w io.Writer) error {
			_, err := w.Write(page.HTML)
			return err
		}})
	}
	if err := atomicfile.CheckAll(files, inputs...); err != nil {
		return nil, err
	}
	o.warnOfStaleSheets(written)
	return files, nil
}

var sheetName = regexp.MustCompile(`^\d{2,}(-[a-z0-9]+)*\.html$`)

// warnOfStaleSheets names the pages that an earlier plan left in the folder, as they might be sent by mistake.
func (o *planOutputs) warnOfStaleSheets(written map[string]bool) {
	const mostNamed = 5
	entries, _ := os.ReadDir(o.sheets) // a folder that can't be listed can still be written to
	var stale []string
	for _, entry := range entries {
		if sheetName.MatchString(entry.Name()) && !written[entry.Name()] {
			stale = append(stale, entry.Name())
		}
	}
	if len(stale) == 0 {
		return
	}
	named := strings.Join(stale[:min(len(stale), mostNamed)], ", ")
	o.Record.Warnings = append(o.Record.Warnings,
		fmt.Sprintf("%s also holds %d page(s) that are not of this plan, such as %s", o.sheets, len(stale), named))
}
