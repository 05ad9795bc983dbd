package people

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var carpoolList = layout[Person]{columns, "a list needs name, role, lat and lon (or nome, papel, latitude and longitude)"}

// shuttleList needs no role, since everyone rides.
func shuttleList() layout[Person] {
	l := layout[Person]{slices.Clone(columns), "a list needs name, lat and lon (or nome, latitude and longitude)"}
	for c := range l.columns {
		l.columns[c].required = l.columns[c].required && l.columns[c].names[0] != "role"
	}
	l.columns = append(l.columns, column[Person]{[]string{"required", "obrigatorio", "obrigatoria"}, false, readRequired})
	return l
}

var columns = []column[Person]{
	{[]string{"name", "full_name", "nome", "nome_completo"}, true, func(p *Person, cell string) error { p.Name = cell; return nil }},
	{[]string{"role", "papel", "funcao", "tipo"}, true, readRole},
	{[]string{"lat", "latitude"}, true, func(p *Person, cell string) (err error) { p.Home.Lat, err = degrees(cell); return err }},
	{[]string{"lon", "longitude", "lng", "long"}, true, func(p *Person, cell string) (err error) { p.Home.Lon, err = degrees(cell); return err }},
	{[]string{"seats", "vagas", "assentos", "lugares"}, false, func(p *Person, cell string) error { return set(&p.Seats, cell, seats) }},
	{[]string{"max_detour", "desvio_maximo", "desvio_max", "desvio"}, false, func(p *Person, cell string) error { return set(&p.MaxDetour, cell, ParseDetour) }},
	{[]string{"walk_m", "walk", "caminhada_m", "caminhada"}, false, func(p *Person, cell string) error { return set(&p.WalkMetres, cell, walk) }},
	{[]string{"earliest_pickup", "embarque_a_partir_de", "a_partir_de"}, false, func(p *Person, cell string) error { return set(&p.EarliestPickup, cell, ParseTime) }},
	{[]string{"arrive_by", "chegar_ate", "chegada_ate", "chegada"}, false, func(p *Person, cell string) error { return set(&p.ArriveBy, cell, ParseTime) }},
	{[]string{"leave_at", "sair_as", "saida"}, false, func(p *Person, cell string) error { return set(&p.LeaveAt, cell, ParseTime) }},
	{[]string{"group", "grupo"}, false, func(p *Person, cell string) error { p.Group = cell; return nil }},
	{[]string{"not_with", "nao_com"}, false, func(p *Person, cell string) error { p.NotWith = cell; return nil }},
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
	case Either, "both", "tanto_faz", "ambos":
		p.Role = Either
	default:
		return errors.New("expected driver, passenger or either (motorista, passageiro or tanto faz)")
	}
	return nil
}

func readRequired(p *Person, cell string) error {
	switch key(cell) {
	case "yes", "y", "true", "1", "x", "sim", "s", "verdadeiro":
		p.Required = true
	case "no", "n", "false", "0", "nao", "falso":
	default:
		return errors.New("expected yes or no (sim or não)")
	}
	return nil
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
