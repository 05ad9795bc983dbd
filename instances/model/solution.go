package model

import (
	"bytes"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/carona/carona/internal/input"
)

// Solution is values by name. A variable that it leaves out is 0. In JSON it is {"values": {NAME: VALUE}},
// with "duals" and "reduced_costs" in the same form if it has them.
type Solution struct {
	Values []Value
	// Duals, by row, and ReducedCosts, by variable, are those of an optimal
	// linear program, as [lp.Result] defines them. [Check] does not judge them.
	Duals, ReducedCosts []Value
	// Digits, if not 0, is how many significant digits another solver rounded the values to. It is not stored.
	Digits int
}

// Value is that of one variable or row.
type Value struct {
	Name  string
	Value float64
}

// MarshalJSON keeps the order of the values.
func (s *Solution) MarshalJSON() ([]byte, error) {
	tokens := appendValues([]jsontext.Token{jsontext.BeginObject}, "values", s.Values)
	if s.Duals != nil || s.ReducedCosts != nil {
		tokens = appendValues(tokens, "duals", s.Duals)
		tokens = appendValues(tokens, "reduced_costs", s.ReducedCosts)
	}
	var text bytes.Buffer
	encoder := jsontext.NewEncoder(&text)
	for _, token := range append(tokens, jsontext.EndObject) {
		if err := encoder.WriteToken(token); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

func appendValues(tokens []jsontext.Token, field string, values []Value) []jsontext.Token {
	tokens = append(tokens, jsontext.String(field), jsontext.BeginObject)
	for _, v := range values {
		tokens = append(tokens, jsontext.String(v.Name), jsontext.Float(v.Value))
	}
	return append(tokens, jsontext.EndObject)
}

// UnmarshalJSON reads strictly. Its errors give the place and the cause.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{Values: []Value{}}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	into := func(values *[]Value) func() {
		return func() { j.Members(func(name string) { *values = append(*values, Value{name, j.Float()}) }) }
	}
	j.Object(
		input.Field{Name: "values", Required: true, Read: into(&s.Values)},
		input.Field{Name: "duals", Read: into(&s.Duals)},
		input.Field{Name: "reduced_costs", Read: into(&s.ReducedCosts)},
	)
	return j.Finish()
}
