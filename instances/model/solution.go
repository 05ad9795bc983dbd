package model

import (
	"bytes"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/carona/carona/internal/input"
)

// Solution is values by name. A variable that it leaves out is 0. In JSON it is {"values": {NAME: VALUE}}.
type Solution struct {
	Values []Value
	// Digits, if not 0, is how many significant digits another solver rounded the values to. It is not stored.
	Digits int
}

// Value is that of one variable.
type Value struct {
	Name  string
	Value float64
}

// MarshalJSON keeps the order of the values.
func (s *Solution) MarshalJSON() ([]byte, error) {
	tokens := []jsontext.Token{jsontext.BeginObject, jsontext.String("values"), jsontext.BeginObject}
	for _, v := range s.Values {
		tokens = append(tokens, jsontext.String(v.Name), jsontext.Float(v.Value))
	}
	var text bytes.Buffer
	encoder := jsontext.NewEncoder(&text)
	for _, token := range append(tokens, jsontext.EndObject, jsontext.EndObject) {
		if err := encoder.WriteToken(token); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

// UnmarshalJSON reads strictly. Its errors give the place and the cause.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{Values: []Value{}}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	j.Object(input.Field{Name: "values", Required: true, Read: func() {
		j.Members(func(name string) { s.Values = append(s.Values, Value{name, j.Float()}) })
	}})
	return j.Finish()
}
