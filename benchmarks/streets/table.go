package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strconv"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/instances/roads/streetmap"
)

// compareTables times each side in a process of its own, from the map's file to the whole table.
func compareTables(ctx context.Context, path string, places []roads.Node) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	worker := exec.CommandContext(ctx, self, "-table-worker", path)
	if _, err := runOn(worker, places); err != nil {
		return err
	}
	ours := (worker.ProcessState.UserTime() + worker.ProcessState.SystemTime()).Seconds()
	tasks := []string{"trees"}
	if *hierarchy {
		tasks = append(tasks, "hierarchy")
	}
	for _, task := range tasks {
		lines, err := runPeer(ctx, task, path, places)
		if err != nil {
			return err
		}
		theirs, err := strconv.ParseFloat(lines[0], 64)
		if err != nil {
			return err
		}
		fmt.Printf("  table of %d: %.2f s; GraphHopper by %s %.1f s, which is %.1f times as long\n",
			len(places), ours, task, theirs, theirs/ours)
	}
	return nil
}

// fillTable measures the drive between every two of the places on standard input.
func fillTable(ctx context.Context, path string) error {
	g, err := osmmap.Open(ctx, path)
	if err != nil {
		return err
	}
	// With Return, each site has one node at which trips both begin and end.
	request := streetmap.Request{Return: true, StraightWalks: true}
	for {
		site := streetmap.Site{Starts: true}
		if _, err := fmt.Scan(&site.At.Lat, &site.At.Lon); err != nil {
			break
		}
		request.Sites = append(request.Sites, site)
		request.Destination = site.At
	}
	placed, err := streetmap.Place(g, request)
	if err != nil {
		return err
	}
	search := roads.NewRouter(placed.Map.Graph, roads.NoGoal, roads.RouterOptions{}).NewSearch()
	table := make([][]roads.Leg, len(placed.Sites))
	for i, from := range placed.Sites {
		search.Within(from.Node, math.Inf(1))
		for _, to := range placed.Sites {
			table[i] = append(table[i], search.To(to.Node))
		}
	}
	fmt.Println(table[0][len(table)-1])
	return nil
}
