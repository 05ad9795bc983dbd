package sheet_test

import (
	"encoding/csv"
	"io"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/sheet"
)

const formula = "=SUM(A1)"

// roundTrip has a driver and a rider. Every text in it that could be a user's is a formula.
func roundTrip() *results.Record {
	driver, rider := formula+" driver", formula+" rider"
	stop := results.Pickup{Place: results.Place{Lat: 1, Lon: 2, Street: formula}, Time: "07:50"}
	back := results.Pickup{Place: results.Place{Lat: 3, Lon: 4, Near: formula}, Time: "17:10"}
	home := &results.Trip{Passengers: []string{rider}, Leaves: "17:00", Arrives: "17:20", SavedMetres: 400}
	return &results.Record{Overview: &results.Overview{RoundTrip: true}, People: []results.Person{
		{
			Name: rider, Outcome: results.Rides, Driver: &driver, Pickup: &stop, WalkMetres: new(10.0), CarAtHome: true,
			Dropoff: &results.Dropoff{Pickup: back}, Carried: &results.Cells{{Column: formula, Text: "+55 11 5555"}},
		},
		{
			Name: driver, Outcome: results.Drives, Note: formula,
			Trip: &results.Trip{Passengers: []string{rider}, SavedMetres: 300, Home: home},
		},
	}}
}

// cells returns each row of a plan's table, by column.
func cells(t *testing.T, plan *results.Record) (rows []map[string]string) {
	var text strings.Builder
	if err := sheet.WriteCSV(&text, plan); err != nil {
		t.Fatal(err)
	}
	lines := testkit.Must(csv.NewReader(strings.NewReader(strings.TrimPrefix(text.String(), "\ufeff"))).ReadAll())
	for _, line := range lines[1:] {
		row := map[string]string{}
		for c, column := range lines[0] {
			if strings.HasPrefix(line[c], "=") || strings.HasPrefix(column, "=") {
				t.Errorf("%q under %q is a formula", line[c], column)
			}
			row[column] = line[c]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestARowHasBothTripsAndNoFormula(t *testing.T) {
	rows := cells(t, roundTrip())
	for n, want := range []map[string]string{
		{"saved_m": "700", "home_leaves": "17:00", "home_time": "17:20", "car_at_home": ""},
		{
			"time": "07:50", "home_time": "17:10", "home_street": "a road near " + formula, "car_at_home": "yes",
			"'" + formula: "'+55 11 5555",
		},
	} {
		for column, cell := range want {
			if rows[n][column] != cell {
				t.Errorf("row %d has %q under %s, and not %q", n, rows[n][column], column, cell)
			}
		}
	}
}

func TestAStaffBusHasNoFares(t *testing.T) {
	plan := &results.Record{
		Takings: &results.Takings{}, Overview: &results.Overview{NoFares: true}, People: []results.Person{},
		Shuttles: []results.Shuttle{{Name: "Route 1", Vehicle: formula, Cost: 12}},
	}
	row := cells(t, plan)[0]
	if _, has := row["fare"]; has || row["cost"] != "12.00" {
		t.Error(row)
	}
}

func TestARecordWithNoPlanIsRefused(t *testing.T) {
	if sheet.WriteCSV(io.Discard, nil) == nil || sheet.WriteCSV(io.Discard, &results.Record{}) == nil {
		t.Error("a table is written")
	}
}
