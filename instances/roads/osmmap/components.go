package osmmap

import (
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/shortest"
)

// largestPart keeps the strongly connected component that has the most road, and numbers its nodes anew.
func largestPart(nodes []roads.Node, streets []roads.Street) (keptNodes []roads.Node, keptStreets []roads.Street) {
	if len(nodes) == 0 {
		return nil, nil
	}
	var arcs []shortest.Arc
	for _, s := range streets {
		if arcs = append(arcs, shortest.Arc{From: int32(s.From), To: int32(s.To)}); !s.OneWay {
			arcs = append(arcs, shortest.Arc{From: int32(s.To), To: int32(s.From)})
		}
	}
	part, metres := shortest.NewGraph(len(nodes), arcs).Components(), make([]float64, len(nodes))
	for _, s := range streets {
		if part[s.From] == part[s.To] {
			metres[part[s.From]] += s.Metres
		}
	}
	largest, number := int32(slices.Index(metres, slices.Max(metres))), make([]int, len(nodes))
	for n, node := range nodes {
		if part[n] == largest {
			number[n], keptNodes = len(keptNodes), append(keptNodes, node)
		}
	}
	keptStreets = streets[:0]
	for _, s := range streets {
		if part[s.From] == largest && part[s.To] == largest {
			s.From, s.To = number[s.From], number[s.To]
			keptStreets = append(keptStreets, s)
		}
	}
	return keptNodes, keptStreets
}
