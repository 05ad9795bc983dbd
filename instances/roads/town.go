package roads

import (
	"fmt"
	"math"
	"math/rand/v2"
)

const (
	blockMetres     = 110
	metresPerDegree = 111_320
	maxTownNodes    = 4_000_000
)

// Town returns a synthetic town of about the given number of junctions: an
// uneven grid with missing blocks and one-way streets, in which every junction
// can reach every other. The same seed gives the same town.
func Town(junctions int, seed uint64) (*Graph, error) {
	if junctions < 4 || junctions > maxTownNodes {
		return nil, fmt.Errorf("a town has 4 to %d junctions, not %d", maxTownNodes, junctions)
	}
	const arcsPerJunction = 7 // about three, held twice over while they are laid
	if err := checkMemory(junctions, arcsPerJunction*junctions); err != nil {
		return nil, err
	}
	t := town{side: int(math.Round(math.Sqrt(float64(junctions)))), random: rand.New(rand.NewPCG(seed, 0))}
	for i := range t.side * t.side {
		t.nodes = append(t.nodes, Node{Lat: t.degrees(i / t.side), Lon: t.degrees(i % t.side)})
	}
	for line := range t.side {
		t.layRow(line)
		t.layColumn(line)
	}
	return New("", t.nodes, t.arcs)
}

// town stays strongly connected because its rows are unbroken, the first is
// two-way, and all meet a two-way street at each end.
type town struct {
	side   int
	random *rand.Rand
	nodes  []Node
	arcs   []Arc
}

func (t *town) degrees(blocks int) float64 {
	metres := (float64(blocks) + 0.6*(t.random.Float64()-0.5)) * blockMetres
	return math.Round(metres/metresPerDegree*1e6) / 1e6
}

func (t *town) layRow(row int) {
	forward, backward := t.directions()
	for node := row * t.side; node < (row+1)*t.side-1; node++ {
		t.link(node, node+1, forward || row == 0, backward || row == 0)
	}
}

func (t *town) layColumn(column int) {
	forward, backward := t.directions()
	edge := column == 0 || column == t.side-1
	for node := column; node+t.side < len(t.nodes); node += t.side {
		if edge || t.random.Float64() > 0.25 {
			t.link(node, node+t.side, forward || edge, backward || edge)
		}
	}
}

// directions makes one street in four one-way.
func (t *town) directions() (forward, backward bool) {
	draw := t.random.IntN(8)
	return draw != 0, draw != 1
}

func (t *town) link(a, b int, forward, backward bool) {
	metres := math.Ceil(t.nodes[a].MetresTo(t.nodes[b]))
	if forward {
		t.arcs = append(t.arcs, Arc{From: a, To: b, Metres: metres})
	}
	if backward {
		t.arcs = append(t.arcs, Arc{From: b, To: a, Metres: metres})
	}
}
