package tour_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/testkit"
)

func readTour(text string) (*tour.Solution, error) {
	return tour.ReadTSPLIB(strings.NewReader(text), "square.tour", testkit.Square())
}

func TestTSPLIBToursAreReadFromAnyFirstNode(t *testing.T) {
	var written strings.Builder
	want := &tour.Solution{Tour: []int{0, 3, 1, 2}}
	if err := want.WriteTSPLIB(&written, testkit.Square()); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{
		written.String(),
		"COMMENT : Length = 300\r\nCOMMENT : Found by LKH\r\nTYPE : TOUR\r\nTOUR_SECTION\r\n2\r\n3\r\n1\r\n4\r\n-1\r\nEOF",
		"DIMENSION: 4\nTOUR_SECTION\n1 4 2 3 -1 -1",
		"tour_section 1 4 2 3",
	} {
		if got, err := readTour(text); err != nil || !slices.Equal(got.Tour, want.Tour) {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
}

func TestMistakesInTSPLIBToursAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"DIMENSION : 5\nTOUR_SECTION\n1":         `square.tour:1:1: DIMENSION: it is "5", but the instance has 4`,
		"TYPE : TSP\nTOUR_SECTION\n1":            "a solution has the type TOUR",
		"NAME : square\n":                        "the file has no TOUR_SECTION",
		"TOUR_SECTION\n0 1 2 3":                  "2:1: TOUR_SECTION: there is no node 0",
		"TOUR_SECTION\n1 2 3 4 -1\n1 4 3 2 -1\n": "3:1: expected the end of the file after the tour",
	} {
		if _, err := readTour(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v; want %s", text, err, want)
		}
	}
}

func TestATSPLIBTourRefusesToLosePassengers(t *testing.T) {
	solution := &tour.Solution{Tour: []int{0, 1, 2, 3}, Passengers: []int{0, 1}}
	if err := solution.WriteTSPLIB(&strings.Builder{}, testkit.Square()); err == nil {
		t.Error("there is no error")
	}
}
