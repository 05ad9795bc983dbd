package commute

import "github.com/carona/carona/internal/input"

// Each function here returns a field of a JSON object, which reads its value into a variable.

func required(f input.Field) input.Field {
	f.Required = true
	return f
}

func numberField(j *input.JSON, name string, x *float64) input.Field {
	return input.Field{Name: name, Read: func() { *x = j.Float() }}
}

func optionalField(j *input.JSON, name string, x **float64) input.Field {
	return input.Field{Name: name, Read: func() { *x = new(j.Float()) }}
}

func wholeField(j *input.JSON, name string, x *int) input.Field {
	return input.Field{Name: name, Read: func() { *x = j.Int() }}
}

func optionalWholeField(j *input.JSON, name string, x **int) input.Field {
	return input.Field{Name: name, Read: func() { *x = new(j.Int()) }}
}

func flagField(j *input.JSON, name string, x *bool) input.Field {
	return input.Field{Name: name, Read: func() { *x = j.Bool() }}
}

func textField[T ~string](j *input.JSON, name string, x *T) input.Field {
	return input.Field{Name: name, Read: func() { *x = T(j.Text()) }}
}

func listField[T any](j *input.JSON, name string, most int, list *[]T, read func(*input.JSON) T) input.Field {
	return input.Field{Name: name, Read: func() { *list = input.Items(j, most, read) }}
}
