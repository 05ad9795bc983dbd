package people

import (
	"fmt"
	"math"
	"strings"

	"github.com/carona/carona/internal/input"
)

func parse(path string, tables []table, layout layout[Person]) (*List, error) {
	l := &List{File: path}
	h, err := layout.chooseTable(path, tables, func(warning string) { l.Warnings = append(l.Warnings, warning) })
	if err != nil {
		return nil, err
	}
	var mistakes []error
	rowOf := map[string]int{}
	for _, r := range h.rows() {
		p := Person{Row: r.number, Role: Passenger}
		cause := h.read(r, &p)
		if cause == "" && math.Abs(p.Home.Lat) > 90 {
			cause = fmt.Sprintf("the latitude %v is beyond the pole; are latitude and longitude swapped?", p.Home.Lat)
		}
		if earlier, taken := rowOf[Identity(p.Name)]; taken && cause == "" {
			cause = fmt.Sprintf("row %d has the same name; a plan needs to tell them apart", earlier)
		}
		if cause != "" {
			mistakes = append(mistakes, l.Mistake(p, "%s", cause))
		}
		l.People, rowOf[Identity(p.Name)] = append(l.People, p), p.Row
	}
	if len(l.People) == 0 {
		return nil, &input.Error{File: path, Cause: "there is nobody below the header"}
	}
	if err := Join(mistakes); err != nil {
		return nil, err
	}
	return l, nil
}

// Identity is the same for two ways to write one name, which differ in case or blanks.
func Identity(name string) string { return strings.ToLower(tidy(name)) }
