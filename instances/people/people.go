// Package people reads a list of drivers and passengers, or of shuttles, from CSV or XLSX, as people save them.
package people

import (
	"cmp"
	"errors"
	"sync"
	"time"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
	"github.com/carona/carona/internal/words"
)

// The roles.
const (
	Driver    = "driver"
	Passenger = "passenger"
	// Either is the role of one who has a car, and would as soon ride in another.
	Either = "either"
)

// List is the people of one or more files, in their order. No two have the same [Person.Key].
type List struct {
	// File names the list in errors.
	File   string
	People []Person
	// Warnings says what in the file was not used.
	Warnings []string
	// Carried has, by a person's [Person.Key], the cells of their row that are to be passed on.
	Carried map[string][]Cell
	// Skipped has the rows that were left out for a mistake.
	Skipped []Skipped
	// Omitted has the names and IDs of those who are in the file, but were filtered out.
	Omitted []string
}

// Cell is a text from a list, and the header of its column.
type Cell struct{ Column, Text string }

// Skipped is a row that has a mistake. Its name may be blank.
type Skipped struct {
	File        string
	Row         int
	Name, Cause string
}

// Person is a row of a list. What it leaves blank is nil.
type Person struct {
	// Row counts from 1, as a spreadsheet does.
	Row        int
	Name, Role string
	Home       roads.Node
	// Seats is how many passengers one who has a car takes, or the size of a passenger's party.
	Seats      *int
	MaxDetour  *Detour
	WalkMetres *float64
	// EarliestPickup, ArriveBy and LeaveAt, which is for the trip home, count from midnight.
	EarliestPickup, ArriveBy, LeaveAt *time.Duration
	// Group is a label that is shared by those who travel in one car.
	Group string
	// NotWith names those with whom they never share a car, with semicolons or commas between the names.
	NotWith string
	// Required is set for one whom a shuttle must carry.
	Required bool
	// ID tells namesakes apart. File is that of their row, if the list has several.
	ID, File string
	// Match says what their address was matched to on the map, and how exactly.
	Match string
}

// Key is different for everyone on a list: their ID or, if they have none, their name, without its case.
func (p Person) Key() string { return words.Identity(cmp.Or(p.ID, p.Name)) }

// The limits on a list.
const (
	maxRows      = 200_000
	maxFileBytes = 256 << 20
	// maxCells counts empty ones too.
	maxCells = 20_000_000
)

// Source is a file of people.
type Source struct {
	Path string
	// Sheet names a sheet of a workbook. By default, the first that is a list is read or, if that is named after a role,
	// as "Drivers" is, all that are so named.
	Sheet string
	// Role is that of everyone in a table that has no column of roles. By default, the name of the sheet or the file
	// must give it.
	Role string
}

// Options says how lists are read. The zero value reads a carpool's list whose homes are coordinates.
type Options struct {
	// Shuttle is set for a shuttle's list, which needs no roles and may say who is required.
	Shuttle bool
	// Columns gives a column, such as "role", the header that it has in the files. "" keeps a column from being read.
	Columns map[string]string
	// Where keeps only the rows that have, in each of these columns, one of its values. A cell may list several.
	Where map[string][]string
	// Carry names the columns whose cells go into [List.Carried].
	Carry []string
	// KeepLast takes the last row of someone who is repeated. Otherwise, that is a mistake.
	KeepLast bool
	// SkipMistakes puts the rows that have a mistake in [List.Skipped]. Otherwise, they are an error.
	SkipMistakes bool
	// Gazetteer gives the map on which addresses are found. It is called only if some home needs it.
	Gazetteer func() (*gazetteer.Gazetteer, error)
}

// Open recognises a list by its content, and reads it. Its error names the file, and the row and cause of each mistake.
func Open(path string) (*List, error) { return OpenAll([]Source{{Path: path}}, Options{}) }

// OpenRiders is like [Open] for a shuttle's list, which needs no roles and may say who is required.
func OpenRiders(path string) (*List, error) {
	return OpenAll([]Source{{Path: path}}, Options{Shuttle: true})
}

// OpenAll is like [Open] for one list that is in several files or sheets, or that needs options.
func OpenAll(sources []Source, opts Options) (*List, error) {
	if len(sources) == 0 {
		return nil, errors.New("a list needs at least one file")
	}
	if opts.Gazetteer != nil {
		opts.Gazetteer = sync.OnceValues(opts.Gazetteer)
	}
	reader := &listReader{Options: opts}
	for _, source := range sources {
		if err := reader.addSource(source); err != nil {
			return nil, err
		}
	}
	return reader.read()
}
