package osmmap

import (
	"cmp"
	"slices"

	"github.com/carona/carona/instances/roads"
)

type waterKind uint8

const (
	notWater waterKind = iota
	// waterLine is the course of a river, or a coast.
	waterLine
	// waterArea is the shore of a lake or of a wide river.
	waterArea
)

func classifyWater(tags tagList) waterKind {
	natural, waterway := tags.value("natural"), tags.value("waterway")
	switch {
	case cmp.Or(tags.value("tunnel"), "no") != "no":
		return notWater
	case natural == "water" || waterway == "riverbank" || tags.value("landuse") == "reservoir":
		return waterArea
	case natural == "coastline" || waterway == "river" || waterway == "canal":
		return waterLine
	}
	return notWater
}

// multipolygon is an area whose rings are made of several ways.
type multipolygon struct {
	id   int64
	ways []int64
}

// addLake keeps a relation if it is an area of water.
func (e *extract) addLake(o *object) {
	if o.tags.value("type") != "multipolygon" || classifyWater(o.tags) != waterArea {
		return
	}
	lake := multipolygon{id: o.id}
	for _, m := range o.members {
		if m.kind == wayObject {
			lake.ways = append(lake.ways, m.id)
		}
	}
	e.lakes = append(e.lakes, lake)
}

func (e *extract) water() (water []roads.Water) {
	for _, way := range e.ways {
		if way.water != notWater {
			water = e.appendWater(water, [][]int64{way.nodes}, way.water)
		}
	}
	slices.SortStableFunc(e.lakes, func(a, b multipolygon) int { return cmp.Compare(a.id, b.id) })
	for _, lake := range slices.CompactFunc(e.lakes, func(a, b multipolygon) bool { return a.id == b.id }) {
		var shores [][]int64
		for _, id := range lake.ways {
			at, found := slices.BinarySearchFunc(e.ways, id, func(w mapWay, id int64) int { return cmp.Compare(w.id, id) })
			if found && len(e.ways[at].nodes) > 1 {
				shores = append(shores, e.ways[at].nodes)
			}
		}
		water = e.appendWater(water, joinEnds(shores), waterArea)
	}
	return water
}

// appendWater adds one body of water. It is an area only if the extract has the whole of every ring.
func (e *extract) appendWater(water []roads.Water, lines [][]int64, kind waterKind) []roads.Water {
	w := roads.Water{Area: kind == waterArea}
	for _, line := range lines {
		for _, run := range e.runs(line) {
			w.Area = w.Area && len(run) == len(line) && run[0] == run[len(run)-1]
			w.Lines = append(w.Lines, places(run))
		}
	}
	if len(w.Lines) == 0 {
		return water
	}
	return append(water, w)
}

// joinEnds chains the lines that share an end.
func joinEnds(lines [][]int64) (chains [][]int64) {
	endingAt := map[int64][]int{}
	for i, line := range lines {
		for _, end := range []int64{line[0], line[len(line)-1]} {
			endingAt[end] = append(endingAt[end], i)
		}
	}
	used := make([]bool, len(lines))
	for first := range lines {
		if used[first] {
			continue
		}
		used[first] = true
		chain := slices.Clone(lines[first])
		for end := chain[len(chain)-1]; end != chain[0]; end = chain[len(chain)-1] {
			at := slices.IndexFunc(endingAt[end], func(i int) bool { return !used[i] })
			if at < 0 {
				break
			}
			used[endingAt[end][at]] = true
			next := slices.Clone(lines[endingAt[end][at]])
			if next[0] != end {
				slices.Reverse(next)
			}
			chain = append(chain, next[1:]...)
		}
		chains = append(chains, chain)
	}
	return chains
}
