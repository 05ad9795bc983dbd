package people

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/carona/carona/instances/internal/location"
)

// entry is a row of a list while it is read. Its name, role and home may each come from several cells.
type entry struct {
	Person
	firstName, lastName string
	// drives is the answer in a column of roles that has yes and no.
	drives   *bool
	lat, lon *float64
	location string
	// address may lack its houseNumber, town and postcode, if the list has columns for those.
	address, houseNumber, town, postcode string
	// seatsOffered and seatsNeeded are for a form that asks drivers one question and passengers another.
	seatsOffered, seatsNeeded *int
}

// textColumn returns a column whose cells are taken as they are. The headers are given with spaces between.
func textColumn(names, guesses string, field func(*entry) *string) column[entry] {
	return listColumn(names, guesses, asShown, func(e *entry, text string) error {
		*field(e) = text
		return nil
	})
}

// pointZero matches a whole number as a program that took it for a decimal writes it.
var pointZero = regexp.MustCompile(`^(\d+)\.0$`)

// codeColumn is like textColumn for a code that may be all digits.
func codeColumn(names, guesses string, field func(*entry) *string) column[entry] {
	return listColumn(names, guesses, asShown, func(e *entry, text string) error {
		*field(e) = pointZero.ReplaceAllString(text, "$1")
		return nil
	})
}

// valueColumn returns a column whose cells are parsed into a field that is nil if the cell is blank.
func valueColumn[T any](
	names, guesses string, how reading, parse func(string) (T, error), field func(*entry) **T,
) column[entry] {
	return listColumn(names, guesses, how, func(e *entry, text string) error { return set(field(e), text, parse) })
}

func listColumn(names, guesses string, how reading, read func(*entry, string) error) column[entry] {
	return column[entry]{names: strings.Fields(names), guesses: strings.Fields(guesses), reading: how, read: read}
}

func set[T any](field **T, text string, parse func(string) (T, error)) error {
	value, err := parse(text)
	*field = &value
	return err
}

// listColumns has the columns of every list, with their headers in English, Portuguese and Spanish.
var listColumns = []column[entry]{
	textColumn("name full_name nome nome_completo", "nombre_completo nombre_y_apellidos nombre",
		func(e *entry) *string { return &e.Name }),
	textColumn("first_name", "given_name firstname first primeiro_nome", func(e *entry) *string { return &e.firstName }),
	textColumn("last_name", "family_name lastname last surname sobrenome apellidos apellido",
		func(e *entry) *string { return &e.lastName }),
	codeColumn("id", "employee_id staff_id student_id matricula identificador", func(e *entry) *string { return &e.ID }),
	listColumn("role papel funcao tipo", "rol", asShown, readRole),

	valueColumn("lat latitude", "latitud", asStored, latitude, func(e *entry) **float64 { return &e.lat }),
	valueColumn("lon longitude lng long", "longitud", asStored, longitude, func(e *entry) **float64 { return &e.lon }),
	textColumn("location",
		"wkt plus_code pluscode coordinates lat_lon lat_long lat_lng latlon latlng gps map_link google_maps_link "+
			"google_maps home_location pickup_location localizacao coordenadas ubicacion",
		func(e *entry) *string { return &e.location }),
	textColumn("address",
		"home_address street_address pickup_address full_address address_line_1 endereco endereco_residencial "+
			"endereco_completo morada direccion domicilio street rua logradouro calle",
		func(e *entry) *string { return &e.address }),
	codeColumn("house_number", "street_number numero", func(e *entry) *string { return &e.houseNumber }),
	textColumn("town", "city village cidade municipio ciudad localidad", func(e *entry) *string { return &e.town }),
	codeColumn("postcode", "post_code postal_code zip zipcode zip_code cep codigo_postal",
		func(e *entry) *string { return &e.postcode }),

	valueColumn("seats vagas assentos lugares", "capacity capacidade plazas asientos capacidad", asAmount, seats,
		func(e *entry) **int { return &e.Seats }),
	valueColumn("seats_offered",
		"available_seats availableseats seats_available free_seats vagas_disponiveis plazas_libres plazas_disponibles",
		asAmount, seats, func(e *entry) **int { return &e.seatsOffered }),
	valueColumn("seats_needed", "required_seats requiredseats seats_required party_size", asAmount, seats,
		func(e *entry) **int { return &e.seatsNeeded }),
	valueColumn("max_detour desvio_maximo desvio_max desvio", "", asAmount, ParseDetour,
		func(e *entry) **Detour { return &e.MaxDetour }),
	valueColumn("walk_m walk caminhada_m caminhada", "caminata_m caminata", asAmount, walk,
		func(e *entry) **float64 { return &e.WalkMetres }),

	valueColumn("earliest_pickup embarque_a_partir_de a_partir_de", "recogida_desde", asTime, ParseTime,
		func(e *entry) **time.Duration { return &e.EarliestPickup }),
	valueColumn("arrive_by chegar_ate chegada_ate chegada", "arrival_time llegada hora_de_llegada", asTime, ParseTime,
		func(e *entry) **time.Duration { return &e.ArriveBy }),
	valueColumn("leave_at sair_as saida", "return_time volta salida hora_de_salida regreso", asTime, ParseTime,
		func(e *entry) **time.Duration { return &e.LeaveAt }),

	textColumn("group grupo", "", func(e *entry) *string { return &e.Group }),
	textColumn("not_with nao_com", "no_con", func(e *entry) *string { return &e.NotWith }),
}

// requiredColumn is only for a shuttle's list.
var requiredColumn = listColumn("required obrigatorio obrigatoria", "obligatorio", asShown, readRequired)

func latitude(text string) (float64, error) { return location.Degrees(text, location.Latitude) }

func longitude(text string) (float64, error) { return location.Degrees(text, location.Longitude) }

func readRequired(e *entry, text string) (err error) {
	e.Required, err = yesOrNo(text)
	return err
}

// listLayout returns the layout of a source's tables, with the columns that the user has named.
func listLayout(source Source, opts Options) (layout[entry], error) {
	l := layout[entry]{columns: listColumns, chosen: map[string]string{}, advice: listAdvice}
	if opts.Shuttle {
		l.columns = append(slices.Clone(listColumns), requiredColumn)
	}
	var names []string
	for _, c := range l.columns {
		names = append(names, c.names[0])
	}
	for name, title := range opts.Columns {
		n := slices.IndexFunc(l.columns, func(c column[entry]) bool {
			return slices.Contains(c.names, key(name)) || slices.Contains(c.guesses, key(name))
		})
		if n < 0 {
			return l, fmt.Errorf("--column: a list has no column %q; its columns are %s", name, strings.Join(names, ", "))
		}
		l.chosen[names[n]] = title
	}
	l.complete = func(h *header[entry]) (missing []string) {
		if !h.has("name") && !h.has("first_name") {
			missing = append(missing, "name")
		}
		if !opts.Shuttle {
			guessRoleColumn(h)
			if !h.has("role") && source.roleIn(h.table) == "" {
				missing = append(missing, "role")
			}
		}
		return append(missing, missingForHome(h)...)
	}
	return l, nil
}

func missingForHome(h *header[entry]) []string {
	switch {
	case h.has("lat") && h.has("lon"), h.has("location"), h.has("address"):
		return nil
	case h.has("lat"):
		return []string{"lon"}
	case h.has("lon"):
		return []string{"lat"}
	}
	return []string{"address", "location", "lat and lon"}
}

func listAdvice(missing string) string {
	advice := fmt.Sprintf("if it has another header, name it with --column %s=\"HEADER\"", missing)
	if missing == "role" {
		advice += ", or if all in the file have one role, give --people driver=FILE or --people passenger=FILE"
	}
	return advice
}
