// Package jsondoc writes instances as JSON with line breaks that suit a reader.
package jsondoc

import (
	"bytes"
	"encoding/json"
	"io"
)

// Document is an object under construction. It keeps its first error.
type Document struct {
	text bytes.Buffer
	err  error
}

// Instance begins a document with the fields that every instance has.
func Instance(problem string, format int, name string) *Document {
	d := &Document{}
	d.value(`{"problem": `, problem)
	d.Field("format", format)
	d.Field("name", name)
	return d
}

// Field adds a field to the current line.
func (d *Document) Field(name string, v any) { d.value(`, "`+name+`": `, v) }

// Line adds a field on a new line.
func (d *Document) Line(name string, v any) { d.value(",\n \""+name+`": `, v) }

// List adds a field whose items have a line each.
func List[T any](d *Document, name string, items []T) {
	d.text.WriteString(",\n \"" + name + `": [`)
	before := "\n  "
	for _, item := range items {
		d.value(before, item)
		before = ",\n  "
	}
	d.text.WriteString("]")
}

// Write ends the document and writes it.
func (d *Document) Write(w io.Writer) error {
	if d.err != nil {
		return d.err
	}
	d.text.WriteString("}\n")
	_, err := d.text.WriteTo(w)
	return err
}

func (d *Document) value(before string, v any) {
	text, err := json.Marshal(v)
	if err != nil {
		d.err = err
	}
	d.text.WriteString(before)
	d.text.Write(text)
}
