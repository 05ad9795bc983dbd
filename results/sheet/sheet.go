// Package sheet writes a plan for a spreadsheet.
package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"strconv"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results"
)

var carpoolHeader = []string{
	"name", "role", "outcome", "driver", "stop", "time", "street", "lat", "lon", "walk_m", "ride_minutes",
	"arrives", "seats", "route_m", "detour_m", "detour_minutes", "note",
}

// shuttleHeader has, on a route's row, the sum of its fares.
var shuttleHeader = []string{
	"name", "role", "outcome", "driver", "stop", "time", "street", "lat", "lon", "walk_m", "ride_minutes",
	"arrives", "vehicle", "seats", "route_m", "fare", "cost", "margin", "note",
}

// WriteCSV writes a row for each person: each driver, or shuttle, followed by their passengers, then the rest.
// A byte-order mark makes spreadsheets read its accents, and an apostrophe keeps a text from being taken for a formula.
func WriteCSV(w io.Writer, plan *results.Record) error {
	if plan == nil || plan.People == nil {
		return errors.New("only a record that lists people can be written as a table")
	}
	header := carpoolHeader
	if plan.Takings != nil {
		header = shuttleHeader
	}
	rows := [][]string{header}
	add := func(p results.Person, at results.Place, cells map[string]string) {
		cells["name"], cells["role"], cells["outcome"], cells["note"] = table.CSVText(p.Name), p.Role, string(p.Outcome), table.CSVText(p.Note)
		if cells["street"], cells["lat"], cells["lon"] = table.CSVText(at.Street), number.Plain(at.Lat), number.Plain(at.Lon); p.WalkMetres != nil {
			cells["walk_m"] = number.Plain(*p.WalkMetres)
		}
		row := make([]string, len(header))
		for c, column := range header {
			row[c] = cells[column]
		}
		rows = append(rows, row)
	}
	for _, car := range plan.Cars() {
		trip := car.Trip
		cells := map[string]string{
			"stop": "0", "time": trip.Leaves, "arrives": trip.Arrives, "seats": strconv.Itoa(trip.Seats),
			"route_m": number.Plain(trip.Metres), "detour_m": number.Plain(trip.DetourMetres), "detour_minutes": number.Plain(trip.DetourMinutes),
		}
		if s := car.Shuttle; s != nil {
			cells["vehicle"], cells["fare"], cells["cost"], cells["margin"] = table.CSVText(s.Vehicle), rounded(&s.Revenue, 2), rounded(&s.Cost, 2), rounded(s.Margin, 4)
		}
		add(car.Person, trip.Start, cells)
		for n, p := range car.Riders {
			add(p, p.Pickup.Place, map[string]string{
				"driver": table.CSVText(car.Name), "stop": strconv.Itoa(n + 1), "time": p.Pickup.Time, "arrives": trip.Arrives, "ride_minutes": strconv.Itoa(p.Pickup.RideMinutes),
				"fare": rounded(p.Pickup.Fare, 2),
			})
		}
	}
	for _, p := range append(plan.Who(results.Walks), plan.Who(results.LeftOut)...) {
		add(p, p.Home, map[string]string{})
	}
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func rounded(x *float64, decimals int) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(*x, 'f', decimals, 64)
}
