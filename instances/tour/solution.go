package tour

import "github.com/carona/carona/internal/input"

// Solution is a tour and who rides on it.
type Solution struct {
	// Tour has every city once, from city 0, without the return to it.
	Tour []int `json:"tour"`
	// Passengers has the indexes of those who are taken.
	Passengers []int `json:"passengers"`
}

// UnmarshalJSON reads a solution strictly, so that a misspelt field is an error and not an empty car.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{Passengers: []int{}}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	j.Object(
		input.Field{Name: "tour", Required: true, Read: func() { s.Tour = input.Items(j, 2*maxCities, (*input.JSON).Int) }},
		input.Field{Name: "passengers", Read: func() { s.Passengers = input.Items(j, 2*maxPassengers, (*input.JSON).Int) }},
	)
	return j.Finish()
}
