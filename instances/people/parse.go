package people

import (
	"fmt"
	"math"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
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
		if earlier, taken := rowOf[words.Identity(p.Name)]; taken && cause == "" {
			cause = fmt.Sprintf("row %d has the same name; a plan needs to tell them apart", earlier)
		}
		if cause != "" {
			mistakes = append(mistakes, input.InRow(path, p.Row, p.Name, cause))
		}
		l.People, rowOf[words.Identity(p.Name)] = append(l.People, p), p.Row
	}
	if len(l.People) == 0 {
		return nil, &input.Error{File: path, Cause: "there is nobody below the header"}
	}
	if err := input.Join(mistakes); err != nil {
		return nil, err
	}
	return l, nil
}
