package people

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

var fleetTable = layout[commute.Vehicle]{
	[]column[commute.Vehicle]{
		{[]string{"name", "vehicle", "nome", "veiculo"}, true, func(v *commute.Vehicle, cell string) error { v.Name = cell; return nil }},
		{[]string{"seats", "capacity", "lugares", "assentos", "vagas", "capacidade"}, true, func(v *commute.Vehicle, cell string) (err error) {
			v.Seats, err = whole(cell, 1, 1000)
			return err
		}},
		{[]string{"cost_per_km", "cost_km", "custo_por_km", "custo_km", "preco_por_km"}, true, func(v *commute.Vehicle, cell string) (err error) {
			v.CostPerKM, err = price(cell)
			return err
		}},
		{[]string{"count", "quantidade"}, false, func(v *commute.Vehicle, cell string) error {
			return set(&v.Count, cell, func(cell string) (int, error) { return whole(cell, 0, 1_000_000) })
		}},
	},
	"a fleet needs name, seats and cost_per_km (or nome, lugares and custo por km)",
}

// OpenFleet reads a table of vehicles as [Open] reads a list, and also says what in it was not used.
func OpenFleet(path string) (fleet []commute.Vehicle, warnings []string, err error) {
	tables, err := openTables(path)
	if err != nil {
		return nil, nil, err
	}
	h, err := fleetTable.chooseTable(path, tables, func(warning string) { warnings = append(warnings, warning) })
	if err != nil {
		return nil, nil, err
	}
	var mistakes []error
	rowOf := map[string]int{}
	for _, r := range h.rows() {
		var v commute.Vehicle
		cause := h.read(r, &v)
		if earlier, taken := rowOf[words.Identity(v.Name)]; taken && cause == "" {
			cause = fmt.Sprintf("row %d has the same name; give one row and a count", earlier)
		}
		if cause != "" {
			mistakes = append(mistakes, input.InRow(path, r.number, v.Name, cause))
		}
		fleet, rowOf[words.Identity(v.Name)] = append(fleet, v), r.number
	}
	if len(fleet) == 0 {
		return nil, nil, &input.Error{File: path, Cause: "there is no vehicle below the header"}
	}
	if err := input.Join(mistakes); err != nil {
		return nil, nil, err
	}
	return fleet, warnings, nil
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
