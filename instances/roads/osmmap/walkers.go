package osmmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/segments"
)

var (
	// footKinds are the highways, besides the roads, where people may walk unless a tag forbids it.
	footKinds = []string{"footway", "path", "steps", "pedestrian", "track", "platform", "corridor", "elevator"}
	// neverWalked are the highways where nobody walks, whatever their other tags say.
	neverWalked = []string{"motorway", "motorway_link", "construction", "proposed", "abandoned", "razed"}
	// easyTrails are the values of sac_scale that need no climbing.
	easyTrails = []string{"", "strolling", "hiking", "mountain_hiking"}
	// solidKinds are the barriers that stop a walker unless a tag lets them by.
	solidKinds = []string{"yes", "wall", "fence", "hedge", "city_wall", "retaining_wall"}
)

func admitsWalkers(values string) bool {
	for value := range strings.SplitSeq(values, ";") {
		switch strings.TrimSpace(value) {
		case "yes", "designated", "official", "permissive", "destination", "customers", "discouraged", "unknown":
			return true
		}
	}
	return false
}

func isWalkable(tags tagList) bool {
	kind := tags.value("highway")
	isPlatform := tags.value("railway") == "platform" || tags.value("man_made") == "pier"
	switch {
	case kind == "" && !isPlatform, slices.Contains(neverWalked, kind):
		return false
	case !slices.Contains(easyTrails, tags.value("sac_scale")):
		return false
	case tags.has("foot"):
		return admitsWalkers(tags.value("foot"))
	case tags.value("motorroad") == "yes" || !admitsWalkers(cmp.Or(tags.value("access"), "yes")):
		return false
	}
	return isPlatform || usualKMH[kind] > 0 || slices.Contains(footKinds, kind)
}

func stopsWalker(barrierKind string, tags tagList) bool {
	if value := cmp.Or(tags.value("foot"), tags.value("access")); value != "" {
		return !admitsWalkers(value)
	}
	return slices.Contains(solidKinds, barrierKind) || tags.value("locked") == "yes"
}

// isObstacle reports whether a way is a motorway or a river that lies in the way of someone on the ground.
func isObstacle(tags tagList) bool {
	if cmp.Or(tags.value("tunnel"), "no") != "no" {
		return false
	}
	if strings.HasPrefix(tags.value("highway"), "motorway") || tags.value("motorroad") == "yes" {
		return cmp.Or(tags.value("bridge"), "no") == "no"
	}
	waterway := tags.value("waterway")
	return waterway == "river" || waterway == "canal" || waterway == "riverbank" || tags.value("water") == "river"
}

// footways returns the parts of a run of nodes between its barriers. Each
// part stops just short of a barrier, since footways that shared its point would join there.
func footways(run []*mapNode) (lines [][]roads.Node) {
	shortOf := func(barrier, neighbour *mapNode) roads.Node {
		const gapMetres = 0.2
		share := min(gapMetres/barrier.place().MetresTo(neighbour.place()), 0.25)
		return segments.Between(barrier.place(), neighbour.place(), share)
	}
	for len(run) > 1 {
		last := 1
		for last < len(run)-1 && !run[last].barrier.stopsWalker {
			last++
		}
		line := places(run[:last+1])
		if run[0].barrier.stopsWalker {
			line[0] = shortOf(run[0], run[1])
		}
		if run[last].barrier.stopsWalker {
			line[last] = shortOf(run[last], run[last-1])
		}
		lines = append(lines, line)
		run = run[last:]
	}
	return lines
}
