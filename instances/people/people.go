// Package people reads a list of drivers and passengers, or of shuttles, from CSV or XLSX, as people save them.
package people

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"time"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

// The roles.
const (
	Driver    = "driver"
	Passenger = "passenger"
	// Either is the role of one who has a car, and would as soon ride in another.
	Either = "either"
)

// List is the people of one file, in its order. No two have the same name.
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

// Open recognises a list by its content, and reads it. Its error names the file, and the row and cause of each mistake.
func Open(path string) (*List, error) { return open(path, carpoolList) }

// OpenRiders is like [Open] for a shuttle's list, which needs no roles and may say who is required.
func OpenRiders(path string) (*List, error) { return open(path, shuttleList()) }

func open(path string, layout layout[Person]) (*List, error) {
	tables, err := openTables(path)
	if err != nil {
		return nil, err
	}
	return parse(path, tables, layout)
}

func openTables(path string) ([]table, error) {
	return input.WithStream(path, func(s *input.Stream) ([]table, error) {
		switch head := s.Head(); {
		case bytes.HasPrefix(head, []byte("PK\x03\x04")):
			return readWorkbook(path)
		case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
			return nil, &input.Error{File: path, Cause: "this is an old .xls file, or one with a password; save it as .xlsx or CSV"}
		}
		return readText(s)
	})
}

func vetSize(path string) error {
	if info, err := os.Stat(path); err == nil && info.Size() > maxFileBytes {
		return &input.Error{File: path, Cause: fmt.Sprintf("the file is over the limit of %d MiB", maxFileBytes>>20)}
	}
	return nil
}
