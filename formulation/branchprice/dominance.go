package branchprice

import "github.com/carona/carona/instances/ridematch/pruning"

// maxSeenLabels is how many labels one call of a pricer remembers. They take about 30 MB.
const maxSeenLabels = 1 << 20

// seenLabels has the labels of the partial routes that a depth-first search has expanded, by their set of passengers.
//
// The profit of a route and the penalties of the cuts depend only on its set. So if a label dominates one of another
// order of that set, every completion of the later order has been tried after the earlier, at no more length and
// against a threshold that was no higher. This turns a search of orders into one of sets, where they are many.
type seenLabels struct {
	// latest has, by the key of a set, one more than the index of its last label.
	latest map[uint64]int32
	labels []seenLabel
}

type seenLabel struct {
	pruning.Label
	// previous is like an entry of latest, for the label of the same set before this one.
	previous int32
}

func (s *seenLabels) reset() {
	// Clearing a large map takes as long as its capacity, which most calls do not need.
	if s.latest == nil || len(s.latest) > 1000 {
		s.latest = map[uint64]int32{}
	}
	clear(s.latest)
	s.labels = s.labels[:0]
}

// admit drops those labels of a set that an earlier one dominates, and remembers the rest.
func (s *seenLabels) admit(p *pruning.Pruned, set uint64, labels []pruning.Label) []pruning.Label {
	latest := s.latest[set]
	kept := labels[:0]
	for _, l := range labels {
		if !s.dominates(p, latest, l) {
			kept = append(kept, l)
		}
	}
	if len(kept) == 0 || len(s.labels) >= maxSeenLabels {
		return kept
	}
	for _, l := range kept {
		s.labels = append(s.labels, seenLabel{l, latest})
		latest = int32(len(s.labels))
	}
	s.latest[set] = latest
	return kept
}

func (s *seenLabels) dominates(p *pruning.Pruned, latest int32, l pruning.Label) bool {
	for at := latest; at > 0; at = s.labels[at-1].previous {
		seen := s.labels[at-1]
		if seen.Length <= l.Length && int64(seen.Length)+p.From(seen.Point).To(l.Point) <= int64(l.Length) {
			return true
		}
	}
	return false
}
