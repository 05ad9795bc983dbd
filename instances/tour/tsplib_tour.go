package tour

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/words"
)

const tourSection = "TOUR_SECTION"

// ReadTSPLIB reads a tour of an instance in TSPLIB's form, which LKH writes too. Node 1 is city 0, and the tour may
// begin anywhere. It takes no passengers, and has yet to pass [Check]. path names r in errors.
func ReadTSPLIB(r io.Reader, path string, in *Instance) (*Solution, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	file, err := input.Read(r, path)
	if err != nil {
		return nil, err
	}
	w := file.Words()
	readTourHeader(w, len(in.Costs))
	cities := readTourSection(w, len(in.Costs))
	if err := w.Finish("the tour"); err != nil {
		return nil, err
	}
	first := max(slices.Index(cities, 0), 0)
	return &Solution{Tour: slices.Concat(cities[first:], cities[:first]), Passengers: []int{}}, nil
}

// readTourHeader reads up to and including the keyword that begins the tour.
func readTourHeader(w *input.Words, cities int) {
	for w.Err() == nil && !strings.EqualFold(strings.TrimSuffix(w.Peek(), ":"), tourSection) {
		line := w.Line()
		key, value, _ := strings.Cut(line, ":")
		key = strings.ToUpper(strings.TrimSpace(key))
		switch word := tsplib.Word(value); {
		case line == "":
			w.Failf("", "the file has no %s", tourSection)
		case key == "TYPE" && word != "TOUR":
			w.Failf(key, "a solution has the type TOUR, not %.40q", word)
		case key == "DIMENSION" && word != strconv.Itoa(cities):
			w.Failf(key, "it is %.40q, but the instance has %d cities", word, cities)
		case !slices.Contains([]string{"NAME", "COMMENT", "TYPE", "DIMENSION"}, key):
			w.Failf("", "the keyword %.40q does not belong in a tour", key)
		}
	}
	w.Next()
}

// readTourSection reads one tour. A -1 ends it, a second one ends the section, and files leave out either.
func readTourSection(w *input.Words, cities int) (tour []int) {
	isEnd := func(word string) bool { return word == "-1" || strings.EqualFold(word, "EOF") }
	for w.Peek() != "" && !isEnd(w.Peek()) {
		tour = append(tour, w.Index(tourSection, "node", 1, cities))
		if len(tour) > 2*maxCities {
			w.Failf(tourSection, "it has far more than the instance's %d cities", cities)
		}
	}
	for isEnd(w.Peek()) {
		w.Next()
	}
	return tour
}

// WriteTSPLIB writes a solution of an instance in TSPLIB's form. That has no place for passengers,
// so a solution that takes any is an error, as is one that fails [Check].
func (s *Solution) WriteTSPLIB(w io.Writer, in *Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	report := Check(in, s)
	if len(report.Violations) > 0 {
		return fmt.Errorf("this is not a solution of the instance: %v", report.Violations[0])
	}
	if len(s.Passengers) > 0 {
		return errors.New("a TSPLIB tour can't say who rides")
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME : %s.tour\n", words.Printable(in.Name))
	fmt.Fprintf(out, "COMMENT : Length = %s\n", number.Plain(report.Objective))
	fmt.Fprintf(out, "TYPE : TOUR\nDIMENSION : %d\n%s\n", len(s.Tour), tourSection)
	for _, city := range s.Tour {
		fmt.Fprintln(out, city+1)
	}
	fmt.Fprint(out, "-1\nEOF\n")
	return out.Flush()
}
