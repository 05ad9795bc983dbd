package social

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/carona/carona/internal/input"
)

// The paper's three files have the same name but for these words.
const (
	settingsWord = "cfgCarona"
	graphWord    = "grafo"
	dislikesWord = "sociograma"
)

var (
	settingsName  = regexp.MustCompile("(?i)" + settingsWord)
	companionName = regexp.MustCompile("(?i)" + graphWord + "|" + dislikesWord)
)

func parsePaper(settings *input.File) (*Instance, error) {
	if base := filepath.Base(settings.Name); !settingsName.MatchString(base) {
		cause := fmt.Sprintf("it starts like the settings of a social instance, "+
			"but its name lacks %q, so its %s and %s files can't be found", settingsWord, graphWord, dislikesWord)
		if companionName.MatchString(base) {
			wanted := companionName.ReplaceAllString(base, settingsWord)
			cause = "this is one of the three files of a social instance; open " + wanted
		}
		return nil, &input.Error{File: settings.Name, Cause: cause}
	}
	in := &Instance{}
	graph, err := in.openCompanion(settings.Name, graphWord, "lengths")
	if err != nil {
		return nil, err
	}
	if err := in.parseGraph(graph.Words()); err != nil {
		return nil, err
	}
	if err := in.parseSettings(settings.Words()); err != nil {
		return nil, err
	}
	dislikes, err := in.openCompanion(settings.Name, dislikesWord, "dislikes")
	if err != nil {
		return nil, err
	}
	return in, in.parseDislikes(dislikes.Words())
}

// openCompanion takes a name in another letter case if there is none in the usual one.
func (in *Instance) openCompanion(settingsPath, word, content string) (*input.File, error) {
	folder := filepath.Dir(settingsPath)
	name := settingsName.ReplaceAllString(filepath.Base(settingsPath), word)
	file, err := input.Open(filepath.Join(folder, name))
	if errors.Is(err, fs.ErrNotExist) {
		cause := fmt.Sprintf("its companion file %s, which holds the %s, is missing", filepath.Join(folder, name), content)
		err = &input.Error{File: settingsPath, Cause: cause}
		entries, _ := os.ReadDir(folder) // If it can't be listed, the file stays missing.
		for _, entry := range entries {
			if strings.EqualFold(entry.Name(), name) {
				file, err = input.Open(filepath.Join(folder, entry.Name()))
			}
		}
	}
	if err != nil {
		return nil, err
	}
	in.Companions = append(in.Companions, file.Name)
	return file, nil
}

func (in *Instance) parseGraph(w *input.Words) error {
	const header = "the number of nodes"
	w.Record(header, 1, func(int) { in.Nodes = w.Count(header, 2, maxMatrixSide) })
	for from := 0; from < in.Nodes && w.Err() == nil; from++ {
		place := fmt.Sprintf("row %d of the length matrix", from)
		w.Record(place, in.Nodes, func(to int) {
			if length := w.Between(place, 0, maxAmount); length > 0 && from != to {
				in.Arcs = append(in.Arcs, Arc{from, to, length})
			}
		})
		if len(in.Arcs) > maxArcs {
			w.Failf(place, "the graph is over the limit of %d arcs", maxArcs)
		}
	}
	return w.Finish(fmt.Sprintf("its %d rows", in.Nodes))
}

func (in *Instance) parseSettings(w *input.Words) error {
	const list = "the list of candidates"
	count := w.Count("the number of candidates", 0, in.Nodes)
	listed := map[int]bool{}
	w.Record(list, count, func(int) {
		node := w.Index(list, "node", 0, in.Nodes)
		if listed[node] {
			w.Failf(list, "node %d is listed twice", node)
		}
		in.Candidates = append(in.Candidates, Candidate{Node: node})
		listed[node] = true
	})
	in.Riders = w.Count("w, the number of riders", 0, math.MaxInt32)
	in.Source = w.Index("s, the source", "node", 0, in.Nodes)
	in.Target = w.Index("t, the target", "node", 0, in.Nodes)
	if in.Target == in.Source {
		w.Failf("t, the target", "node %d is also the source", in.Target)
	}
	in.Alpha = w.Between("alpha", 0, 1)
	if beta := w.Float("beta"); math.Abs(in.Alpha+beta-1) > 1e-6 {
		w.Failf("beta", "it must be 1 - alpha, but alpha is %v and beta is %v", in.Alpha, beta)
	}
	return w.Finish("beta")
}

func (in *Instance) parseDislikes(w *input.Words) error {
	if nodes := w.Count("the number of nodes", 0, math.MaxInt32); nodes != in.Nodes {
		w.Failf("the number of nodes", "it is %d here, but %d in %s", nodes, in.Nodes, in.Companions[0])
	}
	dislikes := make([]float64, in.Nodes)
	for node := range dislikes {
		dislikes[node] = w.Between(fmt.Sprintf("the dislike of node %d", node), -maxAmount, maxAmount)
	}
	for n, c := range in.Candidates {
		in.Candidates[n].Dislike = dislikes[c.Node]
	}
	return w.Finish(fmt.Sprintf("its %d dislikes", in.Nodes))
}
