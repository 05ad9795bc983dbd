package tour

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/words"
)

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
	cities, err := tsplib.ReadTour(file, len(in.Costs), 0)
	if err != nil {
		return nil, err
	}
	first := max(slices.Index(cities, 0), 0)
	return &Solution{Tour: slices.Concat(cities[first:], cities[:first]), Passengers: []int{}}, nil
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
	fmt.Fprintf(out, "TYPE : TOUR\nDIMENSION : %d\n%s\n", len(s.Tour), tsplib.TourSection)
	for _, city := range s.Tour {
		fmt.Fprintln(out, city+1)
	}
	fmt.Fprint(out, "-1\nEOF\n")
	return out.Flush()
}
