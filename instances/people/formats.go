package people

import (
	"bytes"
	"fmt"
	"os"
	"regexp"

	"github.com/carona/carona/internal/input"
)

// otherFormats are the files that people take for lists and that are not read: how each starts, and how to convert it.
var otherFormats = []struct {
	// start is a regular expression. These are slow to compile, so that waits until a list is read.
	start  string
	advice string
}{
	{
		`(?s)^PK\x03\x04.{0,100}application/vnd\.oasis\.opendocument`,
		"this is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV",
	},
	{
		`(?s)^PK\x03\x04.{0,100}\.kml|^\s*<.{0,300}kml[ >]`,
		"this is KML; export it as CSV, as Google My Maps can, or convert it: " + convertCommand,
	},
	{
		`(?s)^\s*\{.*"type"\s*:\s*"Feature(Collection)?"`,
		"this is GeoJSON; export it as CSV, as QGIS can, or convert it: " + convertCommand,
	},
	{
		`(?i)^\s*<(\?xml|!doctype|html|table)`,
		"this is a web page or XML, even if it is called .xls; open it in a spreadsheet, and save it as .xlsx or CSV",
	},
}

const convertCommand = "ogr2ogr -f CSV -lco GEOMETRY=AS_WKT list.csv FILE"

// openTables recognises a file by its content. It returns one sheet of a workbook if that is named, and otherwise all
// that are visible. For text, it returns a table for each separator that the text may have.
func openTables(path, sheet string) ([]table, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > maxFileBytes {
		return nil, &input.Error{File: path, Cause: fmt.Sprintf("the file is over the limit of %d MiB", maxFileBytes>>20)}
	}
	return input.WithStream(path, func(s *input.Stream) ([]table, error) {
		head := s.Head()
		for _, format := range otherFormats {
			if regexp.MustCompile(format.start).Match(head) {
				return nil, &input.Error{File: path, Cause: format.advice}
			}
		}
		switch {
		case bytes.HasPrefix(head, []byte("PK\x03\x04")):
			return readWorkbook(path, sheet)
		case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
			const cause = "this is an old .xls file, or one with a password; save it as .xlsx or CSV"
			return nil, &input.Error{File: path, Cause: cause}
		case sheet != "":
			return nil, &input.Error{File: path, Cause: fmt.Sprintf("this is not a workbook, so it has no sheet %q", sheet)}
		}
		return readText(s)
	})
}
