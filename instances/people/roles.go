package people

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
)

// roleWords has the words for each role, as key writes them.
var roleWords = map[string][]string{
	Driver:    {Driver, "motorista", "condutor", "condutora", "conductor", "conductora", "conductor_a", "chofer"},
	Passenger: {Passenger, "rider", "passageiro", "passageira", "passageiro_a", "pasajero", "pasajera", "pasajero_a"},
	Either:    {Either, "both", "tanto_faz", "ambos", "cualquiera", "indiferente"},
}

// roleCalled returns the role that a word or its plural stands for, or "".
func roleCalled(word string) string {
	for role, names := range roleWords {
		for _, name := range names {
			if word == name || word == name+"s" || word == name+"es" {
				return role
			}
		}
	}
	return ""
}

var errRole = errors.New("expected driver, passenger or either (motorista, passageiro or tanto faz)")

// readRole keeps a yes or a no, whose meaning depends on the header.
func readRole(e *entry, text string) error {
	if role := roleCalled(key(text)); role != "" {
		e.Role = role
		return nil
	}
	if set(&e.drives, text, yesOrNo) != nil {
		return errRole
	}
	return nil
}

func yesOrNo(text string) (bool, error) {
	switch key(text) {
	case "yes", "y", "true", "1", "x", "sim", "s", "verdadeiro", "si", "verdadero":
		return true, nil
	case "no", "n", "false", "0", "nao", "falso":
		return false, nil
	}
	return false, errors.New("expected yes or no (sim or não)")
}

var (
	drivingWords = regexp.MustCompile(
		`(^|_)(driver|drives?|driving|motorista|dirig[a-z]+|` +
			`conduc?tora?|conduc(es?|ir)|conduz(ir)?|chofer|maneja[a-z]*)(_|$)`)
	// contraryWords make a yes mean something else than that they drive, as in "Do you need a driver?".
	contraryWords = regexp.MustCompile(
		`(^|_)(need[a-z]*|precis[a-z]+|necesit[a-z]+|passenger|rider|passageir[oa]|pasajer[oa]|not|non|nao|` +
			`licen[a-z]+|habilita[a-z]+|carteira|carnet)(_|$)`)
)

// asksWhetherTheyDrive reports whether a yes under a header means a driver, and a no a passenger. A header that the
// user has named for the roles need not speak of driving.
func asksWhetherTheyDrive(title string, isChosen bool) bool {
	return (isChosen || drivingWords.MatchString(key(title))) && !contraryWords.MatchString(key(title))
}

// guessRoleColumn takes for the roles the one column, if there is just one, in which most cells are roles, or are
// answers to whether they drive.
func guessRoleColumn(h *header[entry]) {
	if h.has("role") || !h.has("name") && !h.has("first_name") {
		return
	}
	const sampleRows = 50
	sample := h.body()[:min(len(h.body()), sampleRows)]
	var fitting []int
	for place, title := range h.titles {
		if h.isTaken(place) {
			continue
		}
		takesYesOrNo := asksWhetherTheyDrive(title, false)
		roles := 0
		for _, r := range sample {
			var e entry
			if readRole(&e, r.at(place).text(asShown)) == nil && (e.drives == nil || takesYesOrNo) {
				roles++
			}
		}
		if 2*roles > len(sample) {
			fitting = append(fitting, place)
		}
	}
	if len(fitting) == 1 {
		h.guess("role", fitting[0])
	}
}

// roleIn returns the role of everyone in a table that has no column of roles: the source's own, or the one that the
// name of the sheet or the file gives, as "Drivers" does. It is "" if there is none.
func (s Source) roleIn(t *table) string {
	if s.Role != "" {
		return s.Role
	}
	if role := roleInTitle(t.sheet); role != "" {
		return role
	}
	return roleInTitle(input.Stem(s.Path))
}

// roleInTitle returns "" for a title that names no role, or several, or has a word such as "non".
func roleInTitle(title string) string {
	var roles []string
	for word := range strings.SplitSeq(key(title), "_") {
		isNegation := slices.Contains([]string{"no", "non", "not", "nao", "sem", "sin"}, word)
		if role := roleCalled(word); role != "" || isNegation {
			roles = append(roles, role)
		}
	}
	if len(roles) != 1 || roles[0] == Either {
		return ""
	}
	return roles[0]
}
