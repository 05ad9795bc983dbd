// Package instances opens the instance of any problem that Carona solves. Each
// problem has its own subpackage.
package instances

import (
	"bytes"
	"io"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/input"
)

// Instance is an instance of some problem: a [*ridematch.Instance], a
// [*social.Instance], a [*tour.Instance], a [*commute.Instance] or a [*model.Instance].
type Instance interface {
	// Kind names the problem, as in the "problem" field of its results.
	Kind() string
}

var (
	// A text file of social starts with a line of one number, and one of tour with a line of four.
	// A carpool in the thesis's format starts with four too, but the last has decimals.
	oneNumber   = regexp.MustCompile(`^\s*[-+]?\d[\d.,]*[ \t\r]*(\n|$)`)
	someNumbers = regexp.MustCompile(`^\s*[-+]?\d[\d.,]*[ \t]+[-+]?\d`)
	thesis      = regexp.MustCompile(`^\s*(\d+[ \t]+){3}\d+[.,]\d*[1-9]\d*[ \t\r]*\n`)
	// A matrix of commute starts with one number too, and then a row that begins with a latitude.
	pairMatrix = regexp.MustCompile(`^\s*\d+[ \t\r]*\n\s*[-+]?\d+[.,]\d+([ \t]+[-+]?\d[\d.,eE+-]*){5}`)
	vrplib     = regexp.MustCompile(`(?im)^\s*(TYPE\s*:\s*\w*VRP\w*\s*$|CAPACITY\s*:\s*\d+\s*$)`)
	solomon    = regexp.MustCompile(`(?i)^\s*[^\n]*\n\s*VEHICLE\s+NUMBER\s+CAPACITY\s`)
	tsplib     = regexp.MustCompile(`(?im)^\s*(DIMENSION\s*:?\s*-?\d+\s*$|` +
		`EDGE_WEIGHT_TYPE\s*:|TYPE\s*:\s*A?TSP\s*$|NODE_COORD_SECTION\s*$)`)
)

// keywordBytes is how far into a file the keywords of TSPLIB and VRPLIB are looked for.
const keywordBytes = 1 << 13

// Open recognises a file by its content, and reads and validates it. Its errors
// name the file, the place and the cause.
func Open(path string) (Instance, error) {
	return input.WithStream(path, func(s *input.Stream) (Instance, error) {
		head := s.Head()
		keywords := head[:min(len(head), keywordBytes)]
		switch {
		case s.IsJSON():
			return readJSON(s)
		case len(bytes.TrimSpace(head)) == 0 && s.Buffered() < input.BufferSize:
			return nil, s.Errorf("the file is empty")
		case thesis.Match(head):
			return nil, s.Errorf("this starts like a carpool in the thesis's text format, " +
				"which needs its distances too: give --matrix FILE")
		case solomon.Match(keywords), isPairMatrix(head, path), vrplib.Match(keywords) && tsplib.Match(keywords):
			return orNil(commute.Read(s, path))
		case oneNumber.Match(head):
			return orNil(social.Read(s, path))
		case someNumbers.Match(head), tsplib.Match(keywords):
			return orNil(tour.Read(s, path))
		}
		return orNil(model.Read(s, path))
	})
}

// socialName marks the three files of a social instance.
var socialName = regexp.MustCompile(`(?i)cfgCarona|grafo|sociograma`)

// isPairMatrix recognises a matrix of commute, in which each row has two coordinates and then a length and a time
// for each place. If the row is too long to be seen whole, it goes by the decimals of the latitude.
func isPairMatrix(head []byte, path string) bool {
	if !oneNumber.Match(head) {
		return false
	}
	count, rest, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	row, _, _ := bytes.Cut(bytes.TrimSpace(rest), []byte("\n"))
	places, err := strconv.Atoi(string(bytes.TrimSpace(count)))
	if err == nil && places > 1 && len(bytes.Fields(row)) == 2+2*places {
		return true
	}
	return pairMatrix.Match(head) && !socialName.MatchString(filepath.Base(path))
}

// jsonReaders has each problem that has a JSON form.
var jsonReaders = map[string]func(io.Reader, string) (Instance, error){
	ridematch.Kind: func(r io.Reader, path string) (Instance, error) { return orNil(ridematch.Read(r, path)) },
	social.Kind:    func(r io.Reader, path string) (Instance, error) { return orNil(social.Read(r, path)) },
	tour.Kind:      func(r io.Reader, path string) (Instance, error) { return orNil(tour.Read(r, path)) },
	commute.Kind:   func(r io.Reader, path string) (Instance, error) { return orNil(commute.Read(r, path)) },
}

// readJSON chooses the reader by the "problem" field.
func readJSON(s *input.Stream) (Instance, error) {
	file, err := input.Read(s, s.Name)
	if err != nil {
		return nil, err
	}
	var kind string
	j := file.JSON()
	j.OpenObject(input.Field{Name: "problem", Required: true, Read: func() {
		kind = j.Text()
		if jsonReaders[kind] == nil {
			j.Failf("the problem is %.40q, not %q, %q, %q or %q",
				kind, ridematch.Kind, social.Kind, tour.Kind, commute.Kind)
		}
		j.Stop()
	}})
	if read := jsonReaders[kind]; read != nil {
		return read(s, s.Name)
	}
	return nil, j.Finish()
}

// orNil keeps a nil pointer out of the interface.
func orNil[T Instance](in T, err error) (Instance, error) {
	if err != nil {
		return nil, err
	}
	return in, nil
}
