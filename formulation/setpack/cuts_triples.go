package setpack

import "slices"

// violatedTriples finds the violated cuts on three rows with multipliers of 1/2: at most one chosen column is in two
// of the three. Such a cut can be violated only if each pair of its rows shares a column.
func (s *fractionalSupport) violatedTriples() []violatedCut {
	var found []violatedCut
	hits := make([]int8, len(s.weights)) // by column: how many of the rows chosen so far hold it
	for a := range int32(len(s.columnsOf)) {
		neighbours := s.laterNeighbours(a)
		s.addHits(hits, a, 1)
		for k, b := range neighbours {
			inBoth := s.secondHits(hits, b)
			s.addHits(hits, b, 1)
			for _, c := range neighbours[k+1:] {
				if violation := inBoth + s.secondHits(hits, c) - 1; violation > minViolation {
					form := &rankOneForm{rows: []int32{a, b, c}, numerators: []int32{1, 1, 1}, divisor: 2}
					found = append(found, violatedCut{form, violation})
				}
			}
			s.addHits(hits, b, -1)
		}
		s.addHits(hits, a, -1)
	}
	return found
}

// laterNeighbours lists the rows after a row that share a column with it.
func (s *fractionalSupport) laterNeighbours(row int32) []int32 {
	var neighbours []int32
	for _, column := range s.columnsOf[row] {
		neighbours = append(neighbours, s.rowsOf[column]...)
	}
	neighbours = slices.DeleteFunc(neighbours, func(other int32) bool { return other <= row })
	slices.Sort(neighbours)
	return slices.Compact(neighbours)
}

// secondHits is the weight of the columns that a row would be the second to hold.
func (s *fractionalSupport) secondHits(hits []int8, row int32) float64 {
	sum := 0.0
	for _, column := range s.columnsOf[row] {
		if hits[column] == 1 {
			sum += s.weights[column]
		}
	}
	return sum
}

func (s *fractionalSupport) addHits(hits []int8, row int32, change int8) {
	for _, column := range s.columnsOf[row] {
		hits[column] += change
	}
}
