package people

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// column is something that a list may say of each person.
type column struct {
	// names has the usual header first, then the others, as key writes them.
	names    []string
	required bool
	read     func(p *Person, cell string) error
}

var columns = []column{
	{[]string{"name", "full_name", "nome", "nome_completo"}, true, func(p *Person, cell string) error { p.Name = cell; return nil }},
	{[]string{"role", "papel", "funcao", "tipo"}, true, readRole},
	{[]string{"lat", "latitude"}, true, func(p *Person, cell string) (err error) { p.Home.Lat, err = degrees(cell); return err }},
	{[]string{"lon", "longitude", "lng", "long"}, true, func(p *Person, cell string) (err error) { p.Home.Lon, err = degrees(cell); return err }},
	{[]string{"seats", "vagas", "assentos", "lugares"}, false, func(p *Person, cell string) error { return set(&p.Seats, cell, seats) }},
	{[]string{"max_detour", "desvio_maximo", "desvio_max", "desvio"}, false, func(p *Person, cell string) error { return set(&p.MaxDetour, cell, ParseDetour) }},
	{[]string{"walk_m", "walk", "caminhada_m", "caminhada"}, false, func(p *Person, cell string) error { return set(&p.WalkMetres, cell, walk) }},
	{[]string{"earliest_pickup", "embarque_a_partir_de", "a_partir_de"}, false, func(p *Person, cell string) error { return set(&p.EarliestPickup, cell, ParseTime) }},
	{[]string{"arrive_by", "chegar_ate", "chegada_ate", "chegada"}, false, func(p *Person, cell string) error { return set(&p.ArriveBy, cell, ParseTime) }},
}

func set[T any](field **T, cell string, parse func(string) (T, error)) error {
	value, err := parse(cell)
	*field = &value
	return err
}

func readRole(p *Person, cell string) error {
	switch key(cell) {
	case Driver, "motorista", "condutor", "condutora":
		p.Role = Driver
	case Passenger, "rider", "passageiro", "passageira", "passageiro_a":
		p.Role = Passenger
	default:
		return errors.New("expected driver or passenger (motorista or passageiro)")
	}
	return nil
}

// tidy takes away the blanks round a cell, and those that it has in a row.
func tidy(cell string) string {
	return norm.NFC.String(strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == 0x1a }), " "))
}

// key is a word without its case and accents, and with an underscore for anything but letters and digits.
func key(text string) string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.Join(strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
}

// header is a row taken as one.
type header struct {
	table *table
	// at is its index among the table's rows.
	at int
	// places has the cell of each of columns, or -1.
	places          []int
	missing, unused []string
	err             error
}

func readHeader(t *table, at int) header {
	h := header{table: t, at: at, places: slices.Repeat([]int{-1}, len(columns))}
	for place, cell := range t.rows[at].cells {
		name := key(cell)
		switch c := slices.IndexFunc(columns, func(c column) bool { return slices.Contains(c.names, name) }); {
		case c < 0 && name != "":
			h.unused = append(h.unused, fmt.Sprintf("%.40q", tidy(cell)))
		case c >= 0 && h.places[c] >= 0:
			h.err = fmt.Errorf("both %q and %q are the column %s; rename one", tidy(t.rows[at].cells[h.places[c]]), tidy(cell), columns[c].names[0])
		case c >= 0:
			h.places[c] = place
		}
	}
	for c, column := range columns {
		if column.required && h.places[c] < 0 {
			h.missing = append(h.missing, column.names[0])
		}
	}
	return h
}

// titleRows is how many rows that are not blank may come before the header.
const titleRows = 50

// findHeader returns the first of the rows that lack the fewest columns. The table must have some.
func findHeader(t *table) header {
	best := readHeader(t, 0)
	for at := 1; at < min(len(t.rows), titleRows+1); at++ {
		if h := readHeader(t, at); len(h.missing) < len(best.missing) {
			best = h
		}
	}
	return best
}
