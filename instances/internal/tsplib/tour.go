package tsplib

import (
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/input"
)

// TourSection is the keyword after which a file lists the nodes of a tour.
const TourSection = "TOUR_SECTION"

// ReadTour reads a file of the type TOUR, and returns its nodes counted from 0. The instance has so many nodes, and
// the tour may have up to extra more, which is how LKH marks where one vehicle's route ends.
func ReadTour(file *input.File, nodes, extra int) (tour []int, err error) {
	w := file.Words()
	readTourHeader(w, nodes, extra)
	// A -1 ends the tour, a second one ends the section, and files leave out either.
	isEnd := func(word string) bool { return word == "-1" || strings.EqualFold(word, "EOF") }
	for w.Peek() != "" && !isEnd(w.Peek()) {
		tour = append(tour, w.Index(TourSection, "node", 1, nodes+extra))
		if len(tour) > 2*(nodes+extra)+10 {
			w.Failf(TourSection, "it has far more than the instance's %d cities", nodes)
		}
	}
	for isEnd(w.Peek()) {
		w.Next()
	}
	return tour, w.Finish("the tour")
}

// readTourHeader reads up to and including the keyword that begins the tour.
func readTourHeader(w *input.Words, nodes, extra int) {
	for w.Err() == nil && !strings.EqualFold(strings.TrimSuffix(w.Peek(), ":"), TourSection) {
		line := w.Line()
		key, value, _ := strings.Cut(line, ":")
		key = strings.ToUpper(strings.TrimSpace(key))
		word := Word(value)
		size, err := strconv.Atoi(word)
		switch {
		case line == "":
			w.Failf("", "the file has no %s", TourSection)
		case key == "TYPE" && word != "TOUR":
			w.Failf(key, "a solution has the type TOUR, not %.40q", word)
		case key == "DIMENSION" && (err != nil || size < nodes || size > nodes+extra):
			w.Failf(key, "it is %.40q, but the instance has %d cities", word, nodes)
		case !slices.Contains([]string{"NAME", "COMMENT", "TYPE", "DIMENSION"}, key):
			w.Failf("", "the keyword %.40q does not belong in a tour", key)
		}
	}
	w.Next()
}
