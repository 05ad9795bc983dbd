package setpack

import "slices"

// triples finds the violated three-row cuts. Each pair of their rows shares a column.
func (s *separator) triples() []violated {
	var found []violated
	load := make([]int8, len(s.weights))
	for a := range int32(len(s.holders)) {
		var neighbours []int32
		for _, column := range s.holders[a] {
			neighbours = append(neighbours, s.rowsOf[column]...)
		}
		slices.Sort(neighbours)
		neighbours = slices.DeleteFunc(slices.Compact(neighbours), func(row int32) bool { return row <= a })
		s.enter(load, a)
		for n, b := range neighbours {
			pair := s.enter(load, b)
			for _, c := range neighbours[n+1:] {
				if violation := pair + s.completes(load, c) - 1; violation > minViolation {
					found = append(found, violated{&cut{rows: []int32{a, b, c}, weights: []int32{1, 1, 1}, divisor: 2}, violation})
				}
			}
			s.leave(load, b)
		}
		s.leave(load, a)
	}
	return found
}

// completes is the weight of the columns of which row would be the second.
func (s *separator) completes(load []int8, row int32) float64 {
	sum := 0.0
	for _, column := range s.holders[row] {
		if load[column] == 1 {
			sum += s.weights[column]
		}
	}
	return sum
}

func (s *separator) enter(load []int8, row int32) float64 {
	sum := s.completes(load, row)
	for _, column := range s.holders[row] {
		load[column]++
	}
	return sum
}

func (s *separator) leave(load []int8, row int32) {
	for _, column := range s.holders[row] {
		load[column]--
	}
}
