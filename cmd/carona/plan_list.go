package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/warmstart/planner"
)

// listFlags are those by which plan reads its map, its people and their destination.
type listFlags struct {
	mapFile, to string
	sources     []people.Source
	reading     people.Options
	// savesRoads is set if the graph of the public roads is wanted, which the plan itself does without.
	savesRoads bool

	// graph is set once the map has been read, and index too if it was read for its addresses.
	graph *roads.Graph
	index *gazetteer.Gazetteer
}

func (f *listFlags) add(flags *pflag.FlagSet) {
	f.reading.Columns = map[string]string{}
	f.reading.Where = map[string][]string{}
	flags.StringVar(&f.mapFile, "map", "", "the `MAP` file")
	flags.Func("people", "the `LIST` file, or one of several, as [ROLE=]FILE[#SHEET]", f.addSource)
	flags.StringVar(&f.to, "to", "", "the destination `PLACE`: LAT,LON, a link to a map, an address, or a name on the map")
	flags.Func("column", "the header that a column has in the list, as `NAME=HEADER`", f.addColumn)
	flags.Func("where", "plan only for those who have a value in a column, as `COLUMN=VALUE`", f.addFilter)
	flags.Func("carry", "pass this `COLUMN`, such as a phone number, on to the pages and the CSV", f.addCarried)
	flags.BoolVar(&f.reading.KeepLast, "keep-last", false, "take the last row of someone who is repeated")
	flags.BoolVar(&f.reading.SkipMistakes, "skip-mistakes", false, "leave out the rows that have mistakes, and list them")
}

// addSource takes off a role and a sheet, unless they are part of the name of a file.
func (f *listFlags) addSource(text string) error {
	exists := func(path string) bool {
		_, err := os.Stat(path)
		return err == nil
	}
	source := people.Source{Path: text}
	role, path, _ := strings.Cut(text, "=")
	if !exists(text) && slices.Contains([]string{people.Driver, people.Passenger, people.Either}, role) {
		source = people.Source{Path: path, Role: role}
	}
	for at, r := range source.Path {
		if r == '#' && !exists(source.Path) && exists(source.Path[:at]) {
			source.Path, source.Sheet = source.Path[:at], source.Path[at+1:]
			break
		}
	}
	if source.Path == "" {
		return errors.New("name a file")
	}
	f.sources = append(f.sources, source)
	return nil
}

func (f *listFlags) addColumn(text string) error {
	name, header, found := strings.Cut(text, "=")
	if _, repeated := f.reading.Columns[name]; !found || repeated {
		return errors.New(`give each column once, with its header, like role="Are you a driver?"`)
	}
	f.reading.Columns[name] = header
	return nil
}

func (f *listFlags) addFilter(text string) error {
	column, value, _ := strings.Cut(text, "=")
	if column == "" || value == "" {
		return errors.New("give a column and a value, like day=Tue")
	}
	f.reading.Where[column] = append(f.reading.Where[column], value)
	return nil
}

func (f *listFlags) addCarried(column string) error {
	if column == "" {
		return errors.New("name a column")
	}
	if !slices.Contains(f.reading.Carry, column) {
		f.reading.Carry = append(f.reading.Carry, column)
	}
	return nil
}

// files returns the paths that are read.
func (f *listFlags) files() []string {
	paths := []string{f.mapFile}
	for _, source := range f.sources {
		paths = append(paths, source.Path)
	}
	return paths
}

// prepare settles all that can go wrong with the flags before any file is read.
func (f *listFlags) prepare(opts *planner.Options) error {
	if f.mapFile == "" || len(f.sources) == 0 || f.to == "" {
		return errors.New("plan needs --map MAP, --people LIST and --to=LAT,LON; see `carona plan --help`")
	}
	var stems []string
	for _, source := range f.sources {
		stems = append(stems, input.Stem(source.Path))
	}
	opts.Name = cmp.Or(opts.Name, strings.Join(slices.Compact(stems), ", "))
	opts.SkipMistakes = f.reading.SkipMistakes
	f.reading.Gazetteer = f.openGazetteer
	return nil
}

// openGazetteer reads the map with its addresses, which takes longer, so it is called only when a text needs them.
func (f *listFlags) openGazetteer() (*gazetteer.Gazetteer, error) {
	var err error
	if f.index == nil {
		opts := osmmap.Options{Gazetteer: true, SurveyOnly: !f.savesRoads}
		f.graph, f.index, err = osmmap.OpenWith(context.Background(), f.mapFile, opts)
	}
	return f.index, err
}

// read finds the destination, and reads the list and the map. A list for shuttles needs no roles.
func (f *listFlags) read(
	ctx context.Context, cmd *cobra.Command, shuttles bool, opts *planner.Options,
) (*people.List, *roads.Graph, error) {
	destination, err := parallel.Await(ctx, func() (gazetteer.Match, error) { return f.reading.Locate(f.to) })
	if _, ofMap := errors.AsType[*input.Error](err); err != nil && !ofMap && ctx.Err() == nil {
		return nil, nil, fmt.Errorf("--to %q: %s", f.to, words.Printable(err.Error()))
	}
	if err != nil {
		return nil, nil, err
	}
	opts.Destination = destination.At
	opts.DestinationName = words.Printable(destination.Name)
	if destination.Precision != gazetteer.Exact || destination.Remark != "" {
		warn(cmd, []string{"the destination is taken to be " + words.Printable(destination.String())})
	}
	f.reading.Shuttle = shuttles
	list, err := parallel.Await(ctx, func() (*people.List, error) { return people.OpenAll(f.sources, f.reading) })
	if err != nil {
		return nil, nil, err
	}
	warn(cmd, list.Warnings)
	if f.graph != nil {
		return list, f.graph, nil
	}
	graph, err := parallel.Await(ctx, func() (*roads.Graph, error) {
		g, _, err := osmmap.OpenWith(context.WithoutCancel(ctx), f.mapFile, osmmap.Options{SurveyOnly: !f.savesRoads})
		return g, err
	})
	return list, graph, err
}

// readPlaces reads a table of names and places, such as a shuttle's stops, which may be given as addresses.
func (f *listFlags) readPlaces(path string) (*people.List, error) {
	return people.OpenAll([]people.Source{{Path: path}}, people.Options{Shuttle: true, Gazetteer: f.openGazetteer})
}
