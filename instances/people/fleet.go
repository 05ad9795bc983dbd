package people

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

// Fleet is a table of vehicles.
type Fleet struct {
	Vehicles []commute.Vehicle
	// Garages has, by a vehicle's name, the place that it sets out from.
	Garages map[string]roads.Node
	// Unpriced is set if the table gives no costs. Each vehicle then costs 1 for a kilometre.
	Unpriced bool
	// Warnings says what in the file was not used.
	Warnings []string
}

// fleetRow is a row of a fleet's table. What it leaves blank is nil.
type fleetRow struct {
	commute.Vehicle
	number         int
	cost, lat, lon *float64
}

var fleetTable = layout[fleetRow]{
	columns: []column[fleetRow]{
		{
			names:    []string{"name", "vehicle", "nome", "veiculo", "nombre", "vehiculo"},
			required: true, read: readVehicleName,
		},
		{
			names:    []string{"seats", "capacity", "lugares", "assentos", "vagas", "capacidade", "plazas"},
			required: true, reading: asStored, read: readVehicleSeats,
		},
		{
			names:   []string{"cost_per_km", "cost_km", "custo_por_km", "custo_km", "preco_por_km", "costo_por_km"},
			reading: asStored,
			read:    func(v *fleetRow, cell string) error { return set(&v.cost, cell, price) },
		},
		{
			names:   []string{"count", "quantidade", "cantidad"},
			reading: asStored,
			read:    func(v *fleetRow, cell string) error { return set(&v.Count, cell, vehicleCount) },
		},
		{
			names:   []string{"lat", "latitude", "latitud"},
			reading: asStored,
			read:    func(v *fleetRow, cell string) error { return set(&v.lat, cell, latitude) },
		},
		{
			names:   []string{"lon", "longitude", "lng", "long", "longitud"},
			reading: asStored,
			read:    func(v *fleetRow, cell string) error { return set(&v.lon, cell, longitude) },
		},
	},
	advice: func(string) string { return "a fleet needs name and seats (or nome and lugares)" },
}

func readVehicleName(v *fleetRow, cell string) error {
	v.Name = cell
	return nil
}

func readVehicleSeats(v *fleetRow, cell string) (err error) {
	v.Seats, err = whole(cell, 1, 1000)
	return err
}

func vehicleCount(cell string) (int, error) { return whole(cell, 0, 1_000_000) }

// OpenFleet is like [OpenFleetTable] for a table that must give costs. It leaves out the garages, with a warning.
func OpenFleet(path string) (fleet []commute.Vehicle, warnings []string, err error) {
	table, err := OpenFleetTable(path)
	if err != nil {
		return nil, nil, err
	}
	if table.Unpriced {
		return nil, nil, &input.Error{File: path, Cause: "no vehicle has a cost_per_km (custo por km)"}
	}
	if len(table.Garages) > 0 {
		table.Warnings = append(table.Warnings, path+": the garages are not used")
	}
	return table.Vehicles, table.Warnings, nil
}

// OpenFleetTable reads a table of vehicles as [Open] reads a list.
func OpenFleetTable(path string) (*Fleet, error) {
	tables, err := openTables(path, "")
	if err != nil {
		return nil, err
	}
	h, others, err := fleetTable.chooseTable(path, tables)
	if err != nil {
		return nil, err
	}
	fleet := &Fleet{Garages: map[string]roads.Node{}, Warnings: h.warnings(path)}
	for _, other := range others {
		fleet.Warnings = append(fleet.Warnings,
			fmt.Sprintf("%s: only the sheet %q is read, not %q", path, h.table.sheet, other.table.sheet))
	}
	var rows []fleetRow
	var mistakes []error
	for _, r := range h.body() {
		if r.hidden {
			continue
		}
		v := fleetRow{number: r.number}
		if cause := h.read(r, &v); cause != "" {
			mistakes = append(mistakes, input.InRow(path, r.number, v.Name, cause))
		}
		rows = append(rows, v)
	}
	if len(rows) == 0 {
		return nil, &input.Error{File: path, Cause: "there is no vehicle below the header"}
	}
	if mistakes == nil {
		mistakes = fleet.addAll(path, rows)
	}
	if mistakes != nil {
		return nil, input.Join(mistakes)
	}
	return fleet, nil
}

// addAll adds the rows' vehicles, and returns the mistakes that no single cell shows.
func (f *Fleet) addAll(path string, rows []fleetRow) (mistakes []error) {
	f.Unpriced = !slices.ContainsFunc(rows, func(v fleetRow) bool { return v.cost != nil })
	rowOf := map[string]int{}
	for _, v := range rows {
		cause := f.add(v)
		if earlier, taken := rowOf[words.Identity(v.Name)]; taken {
			cause = fmt.Sprintf("row %d has the same name; give one row and a count", earlier)
		}
		if cause != "" {
			mistakes = append(mistakes, input.InRow(path, v.number, v.Name, cause))
		}
		rowOf[words.Identity(v.Name)] = v.number
	}
	return mistakes
}

// add adds a vehicle, or says what is wrong with its row.
func (f *Fleet) add(v fleetRow) (cause string) {
	switch {
	case v.cost == nil && !f.Unpriced:
		return "cost_per_km is blank; give a cost for every vehicle, or for none"
	case (v.lat == nil) != (v.lon == nil):
		return "a garage needs both lat and lon"
	case v.lat != nil && math.Abs(*v.lat) > 90:
		return fmt.Sprintf("the latitude %v is beyond the pole; are latitude and longitude swapped?", *v.lat)
	}
	v.CostPerKM = 1
	if v.cost != nil {
		v.CostPerKM = *v.cost
	}
	if v.lat != nil {
		f.Garages[v.Name] = roads.Node{Lat: *v.lat, Lon: *v.lon}
	}
	f.Vehicles = append(f.Vehicles, v.Vehicle)
	return ""
}

func whole(cell string, least, most float64) (int, error) {
	x, unit, err := quantity(cell)
	if err != nil || unit != "" || x != math.Trunc(x) || x < least || x > most {
		return 0, fmt.Errorf("expected a whole number from %.0f to %.0f", least, most)
	}
	return int(x), nil
}

// price may have the sign of a currency before it.
func price(cell string) (float64, error) {
	cell = strings.TrimLeft(cell, "RUS$€£ ")
	x, unit, err := quantity(cell)
	switch {
	case err != nil || unit != "":
		return 0, errors.New("expected an amount, like 2.15")
	case thousands.MatchString(cell) && strings.Contains(cell, ","):
		return 0, errors.New("the comma could mark decimals or thousands; write a point, or nothing")
	}
	return x, nil
}
