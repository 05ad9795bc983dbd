// Streets compares Carona's paths on OpenStreetMap extracts with GraphHopper's: the lengths of
// random trips by car and on foot, and the processor time for a table of distances.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
)

var (
	jars        = flag.String("jars", "bin/graphhopper", "the folder of GraphHopper's jars")
	peerSource  = flag.String("peer", "benchmarks/streets/GraphHopperPeer.java", "the program that runs GraphHopper")
	seed        = flag.Uint64("seed", 1, "of the random places")
	tableSide   = flag.Int("table", 1000, "the places in the table, or 0 for no table")
	hierarchy   = flag.Bool("hierarchy", false, "also time the table on GraphHopper's contraction hierarchy")
	midStreet   = flag.Bool("mid-street-turns", false, "let GraphHopper turn round wherever two ways join")
	differences = flag.String("differences", "", "a folder for GeoJSON files of the paths that differ")
	tableWorker = flag.Bool("table-worker", false, "fill the table for the places on standard input, to be timed")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	run := compare
	if *tableWorker {
		run = fillTable
	}
	for _, path := range flag.Args() {
		if err := run(context.Background(), path); err != nil {
			log.Fatalf("%s: %v", path, err)
		}
	}
}

func compare(ctx context.Context, path string) error {
	g, err := osmmap.Open(ctx, path)
	if err != nil {
		return err
	}
	if g.Survey() == nil || len(g.Survey().Footways) == 0 {
		return errors.New("this is not an extract with footways")
	}
	random := rand.New(rand.NewPCG(*seed, 0))
	fmt.Println(filepath.Base(path))
	if err := compareLengths(ctx, path, g, random); err != nil || *tableSide == 0 {
		return err
	}
	return compareTables(ctx, path, randomPlaces(g, random, *tableSide))
}

// randomPlaces returns places in the middle of a stretch of a public street
// where a car may stop and a person may walk, so that neither router has to move them.
func randomPlaces(g *roads.Graph, random *rand.Rand, count int) (places []roads.Node) {
	walkable := map[[2]roads.Node]bool{}
	for _, way := range g.Survey().Footways {
		for n := 1; n < len(way); n++ {
			walkable[[2]roads.Node{way[n-1], way[n]}] = true
			walkable[[2]roads.Node{way[n], way[n-1]}] = true
		}
	}
	streets := g.Streets()
	for len(places) < count {
		street := streets[random.IntN(len(streets))]
		if street.NoStopping {
			continue
		}
		shape := g.Shape(street)
		n := random.IntN(len(shape) - 1)
		a, b := shape[n], shape[n+1]
		if walkable[[2]roads.Node{a, b}] {
			places = append(places, roads.Node{Lat: (a.Lat + b.Lat) / 2, Lon: (a.Lon + b.Lon) / 2})
		}
	}
	return places
}

// runOn gives a command some places on its standard input, and returns the lines that it prints.
func runOn(cmd *exec.Cmd, places []roads.Node) ([]string, error) {
	var input, complaints bytes.Buffer
	for _, place := range places {
		fmt.Fprintf(&input, "%.8f %.8f\n", place.Lat, place.Lon)
	}
	cmd.Stdin, cmd.Stderr = &input, &complaints
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", cmd.Path, err, &complaints)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n"), nil
}

func runPeer(ctx context.Context, task, path string, places []roads.Node) ([]string, error) {
	folder, err := os.MkdirTemp("", "graphhopper")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	classPath := filepath.Join(*jars, "*")
	turns := fmt.Sprint("-DmidStreetTurns=", *midStreet)
	return runOn(exec.CommandContext(ctx, "java", turns, "-cp", classPath, *peerSource, task, path, folder), places)
}
