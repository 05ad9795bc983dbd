// Package sheet writes a plan for a spreadsheet.
package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results"
)

var (
	personColumns = []string{
		"name", "role", "outcome", "driver", "stop", "time", "street", "lat", "lon", "walk_m", "ride_minutes", "arrives",
	}
	carpoolColumns = []string{
		"seats", "route_m", "detour_m", "detour_minutes", "note", "arrive_by", "party", "car_at_home", "saved_m",
	}
	// shuttleColumns has, on a route's row, the sum of its fares.
	shuttleColumns = []string{
		"vehicle", "seats", "route_m", "fare", "cost", "margin", "note", "arrive_by", "party", "saved_m",
	}
	homeColumns = []string{
		"leave_at", "home_driver", "home_leaves", "home_stop", "home_time", "home_street", "home_lat", "home_lon",
		"home_walk_m", "home_route_m",
	}
)

// row has a person's cells by column, and the cells that are carried over from the list.
type row struct {
	cells   map[string]string
	carried map[string]string
}

// sheet collects the rows.
type sheet struct {
	rows  []row
	named map[string]row
	// carriedColumns is in the order in which they were first met.
	carriedColumns []string
}

// WriteCSV writes a row for each person: each driver, or shuttle, followed by their passengers, then the rest.
// A byte-order mark makes spreadsheets read its accents, and an apostrophe keeps a text from being taken for a formula.
func WriteCSV(w io.Writer, plan *results.Record) error {
	if plan == nil || plan.Solution == nil && plan.People == nil {
		return errors.New("only a record that holds a plan can be written as a table")
	}
	s := &sheet{named: map[string]row{}}
	for _, trips := range plan.Vehicles() {
		for _, car := range trips {
			if car.Homeward {
				s.addTripHome(car)
			} else {
				s.addTrip(car)
			}
		}
	}
	for _, p := range slices.Concat(plan.Who(results.Walks), plan.Who(results.LeftOut)) {
		cells := s.add(p)
		if p.Home != (results.Place{}) {
			setPlace(cells, "", p.Home)
		}
	}
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(s.table(columnsOf(plan)))
}

// columnsOf returns the columns that a plan has something for.
func columnsOf(plan *results.Record) []string {
	columns := slices.Concat(personColumns, carpoolColumns)
	if plan.Takings != nil {
		columns = slices.Concat(personColumns, shuttleColumns)
	}
	overview := plan.Overview
	if overview == nil {
		return columns
	}
	if overview.RoundTrip {
		columns = append(columns, homeColumns...)
	}
	return slices.DeleteFunc(columns, func(column string) bool {
		return overview.NoFares && (column == "fare" || column == "margin") || overview.Unpriced && column == "cost"
	})
}

func (s *sheet) table(columns []string) [][]string {
	header := slices.Clone(columns)
	for _, column := range s.carriedColumns {
		header = append(header, table.CSVText(column))
	}
	lines := [][]string{header}
	for _, r := range s.rows {
		var line []string
		for _, column := range columns {
			line = append(line, r.cells[column])
		}
		for _, column := range s.carriedColumns {
			line = append(line, table.CSVText(r.carried[column]))
		}
		lines = append(lines, line)
	}
	return lines
}

// add begins a person's row, and returns its cells.
func (s *sheet) add(p results.Person) map[string]string {
	r := row{carried: map[string]string{}, cells: map[string]string{
		"name": table.CSVText(p.Name), "role": p.Role, "outcome": string(p.Outcome), "note": table.CSVText(p.Note),
		"arrive_by": p.ArriveBy, "leave_at": p.LeaveAt,
	}}
	if p.WalkMetres != nil {
		r.cells["walk_m"] = number.Plain(*p.WalkMetres)
	}
	if p.Party > 1 {
		r.cells["party"] = strconv.Itoa(p.Party)
	}
	if p.CarAtHome {
		r.cells["car_at_home"] = "yes"
	}
	if p.Carried != nil {
		for _, cell := range *p.Carried {
			r.carried[cell.Column] = cell.Text
			if !slices.Contains(s.carriedColumns, cell.Column) {
				s.carriedColumns = append(s.carriedColumns, cell.Column)
			}
		}
	}
	s.rows = append(s.rows, r)
	if p.Role != "shuttle" {
		s.named[p.Name] = r
	}
	return r.cells
}

// addDriver begins the row of a driver or a shuttle.
func (s *sheet) addDriver(car results.Car) map[string]string {
	cells := s.add(car.Person)
	cells["seats"] = strconv.Itoa(car.Trip.Seats)
	saved := car.Trip.SavedMetres
	if car.Trip.Home != nil {
		saved += car.Trip.Home.SavedMetres
	}
	cells["saved_m"] = number.Plain(saved)
	if shuttle := car.Shuttle; shuttle != nil {
		cells["vehicle"] = table.CSVText(shuttle.Vehicle)
		cells["fare"] = rounded(&shuttle.Revenue, 2)
		cells["cost"] = rounded(&shuttle.Cost, 2)
		cells["margin"] = rounded(shuttle.Margin, 4)
	}
	return cells
}

func (s *sheet) addTrip(car results.Car) {
	trip, cells := car.Trip, s.addDriver(car)
	setPlace(cells, "", trip.Start)
	cells["stop"] = "0"
	cells["time"] = trip.Leaves
	cells["arrives"] = trip.Arrives
	cells["route_m"] = number.Plain(trip.Metres)
	cells["detour_m"] = number.Plain(trip.DetourMetres)
	cells["detour_minutes"] = number.Plain(trip.DetourMinutes)
	for n, stop := range car.Stops() {
		cells := s.add(stop.Rider)
		setPlace(cells, "", stop.Place)
		cells["driver"] = table.CSVText(car.Name)
		cells["stop"] = strconv.Itoa(n + 1)
		cells["time"] = stop.Time
		cells["arrives"] = trip.Arrives
		cells["ride_minutes"] = strconv.Itoa(stop.RideMinutes)
		cells["fare"] = rounded(stop.Fare, 2)
	}
}

// addTripHome fills in the rows of those on a trip home. Only a shuttle home has no row yet.
func (s *sheet) addTripHome(car results.Car) {
	trip, cells := car.Trip, s.named[car.Name].cells
	if car.Shuttle != nil {
		cells = s.addDriver(car)
	}
	if trip.End != nil {
		setPlace(cells, "home_", *trip.End)
	}
	cells["home_leaves"] = trip.Leaves
	cells["home_time"] = trip.Arrives
	cells["home_route_m"] = number.Plain(trip.Metres)
	for n, stop := range car.Stops() {
		rider, listed := s.named[stop.Rider.Name]
		if !listed {
			continue
		}
		setPlace(rider.cells, "home_", stop.Place)
		rider.cells["home_driver"] = table.CSVText(car.Name)
		rider.cells["home_leaves"] = trip.Leaves
		rider.cells["home_stop"] = strconv.Itoa(n + 1)
		rider.cells["home_time"] = stop.Time
		rider.cells["home_walk_m"] = number.Plain(stop.WalkMetres)
	}
}

func setPlace(cells map[string]string, prefix string, at results.Place) {
	if at.Street != "" || at.Near != "" {
		cells[prefix+"street"] = table.CSVText(at.String())
	}
	cells[prefix+"lat"] = number.Plain(at.Lat)
	cells[prefix+"lon"] = number.Plain(at.Lon)
}

func rounded(x *float64, decimals int) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(*x, 'f', decimals, 64)
}
