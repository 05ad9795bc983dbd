package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
)

// The pairs are so many destinations with so many homes each, as a plan has one destination.
const (
	destinations = 50
	homesEach    = 20
)

// trip is a path between two places. It has no points, and an infinite length, if there is none.
type trip struct {
	metres float64
	points []roads.Node
}

// modes are in the order in which the peer prints a pair's trips.
var modes = [...]string{"car", "foot"}

func compareLengths(ctx context.Context, path string, g *roads.Graph, random *rand.Rand) error {
	var ends []roads.Node
	var ours []trip
	for group := range slices.Chunk(randomPlaces(g, random, destinations*(1+homesEach)), 1+homesEach) {
		destination, homes := group[0], group[1:]
		trips, err := ourTrips(g, homes, destination)
		if err != nil {
			return err
		}
		ours = append(ours, trips...)
		for _, home := range homes {
			ends = append(ends, home, destination)
		}
	}
	lines, err := runPeer(ctx, "pairs", path, ends)
	if err != nil {
		return err
	}
	if len(lines) != len(ours) {
		return fmt.Errorf("GraphHopper gave %d trips, not %d", len(lines), len(ours))
	}
	for m, mode := range modes {
		var t tally
		for i := m; i < len(ours); i += len(modes) {
			t.add(ours[i], parseTrip(lines[i]))
		}
		joined := t.pairs - t.neither
		fmt.Printf("  %-4s  %.1f%% of %d pairs within 5%%; ours longer in %d, shorter in %d; no path in either: %d\n",
			mode, 100*float64(joined-t.longer-t.shorter)/float64(joined), joined, t.longer, t.shorter, t.neither)
		if err := t.write(filepath.Base(path) + "." + mode + ".geojson"); err != nil {
			return err
		}
	}
	return nil
}

// ourTrips returns the drive and the walk from each home, as a plan would find them.
func ourTrips(g *roads.Graph, homes []roads.Node, destination roads.Node) (trips []trip, err error) {
	const anyWalk = 1e6
	request := streetmap.Request{Destination: destination}
	for _, home := range homes {
		driver := streetmap.Site{At: home, Starts: true}
		walker := streetmap.Site{At: home, MayWalk: true, WalkMetres: anyWalk}
		request.Sites = append(request.Sites, driver, walker)
	}
	placed, err := streetmap.Place(g, request)
	if err != nil {
		return nil, err
	}
	goal := placed.Destination.Node
	search := roads.NewRouter(placed.Map.Graph, goal, roads.RouterOptions{}).NewSearch()
	for site := 0; site < len(request.Sites); site += len(modes) {
		drive := search.Through([]int{placed.Sites[site].Node, goal})
		walk := trip{metres: math.Inf(1)}
		if placed.Sites[site+1].Walks {
			walk.metres, walk.points = placed.Walk(site+1, goal)
		}
		trips = append(trips, trip{drive.Metres, placed.Map.Trace(drive.Nodes)}, walk)
	}
	return trips, nil
}

func parseTrip(line string) trip {
	var numbers []float64
	for _, word := range strings.Fields(line) {
		x, _ := strconv.ParseFloat(word, 64) // the peer prints only numbers
		numbers = append(numbers, x)
	}
	if len(numbers) == 0 || numbers[0] < 0 {
		return trip{metres: math.Inf(1)}
	}
	t := trip{metres: numbers[0]}
	for i := 1; i+1 < len(numbers); i += 2 {
		t.points = append(t.points, roads.Node{Lat: numbers[i], Lon: numbers[i+1]})
	}
	return t
}

// tally counts the pairs whose lengths differ by over 5%. A pair that only one router joins is among them.
type tally struct {
	pairs, longer, shorter, neither int
	features                        []any
}

func (t *tally) add(ours, theirs trip) {
	t.pairs++
	switch {
	case math.IsInf(min(ours.metres, theirs.metres), 1):
		t.neither++
		return
	case ours.metres > 1.05*theirs.metres:
		t.longer++
	case ours.metres < 0.95*theirs.metres:
		t.shorter++
	default:
		return
	}
	t.features = append(t.features, feature("Carona", t.pairs, ours), feature("GraphHopper", t.pairs, theirs))
}

func feature(router string, pair int, t trip) any {
	line := [][2]float64{}
	for _, point := range t.points {
		line = append(line, [2]float64{point.Lon, point.Lat})
	}
	return map[string]any{
		"type":       "Feature",
		"properties": map[string]any{"router": router, "pair": pair, "metres": fmt.Sprintf("%.0f", t.metres)},
		"geometry":   map[string]any{"type": "LineString", "coordinates": line},
	}
}

func (t *tally) write(name string) error {
	if *differences == "" {
		return nil
	}
	text, err := json.Marshal(map[string]any{"type": "FeatureCollection", "features": t.features})
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(*differences, name), text, 0o600)
}
