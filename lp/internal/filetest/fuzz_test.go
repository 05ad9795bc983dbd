package filetest

import (
	"bytes"
	"regexp"
	"slices"
	"testing"
)

var namesALine = regexp.MustCompile(`^f:[1-9]\d*: |^f: .*(gzip|compressed|flate|EOF)`)

// fuzzReader requires an error with its place, or else a model that survives a round trip.
func fuzzReader(f *testing.F, format format) {
	for _, c := range wellFormed {
		f.Add([]byte(lines(c.text)))
	}
	for _, c := range malformed {
		if len(c.text) < 1000 {
			f.Add([]byte(lines(c.text)))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		m, _, err := format.read(bytes.NewReader(text), "f")
		if err != nil {
			if !namesALine.MatchString(err.Error()) {
				t.Fatalf("the error has no line: %v", err)
			}
			return
		}
		if again := format.parse(t, format.text(t, m)); !slices.Equal(meaning(again), meaning(m)) {
			t.Fatalf("read %q\nbut after writing, %q", meaning(m), meaning(again))
		}
	})
}

// FuzzMPS covers both layouts, which have one reader.
func FuzzMPS(f *testing.F) { fuzzReader(f, freeMPS) }

func FuzzCPLEX(f *testing.F) { fuzzReader(f, cplexLP) }

func FuzzLPSolve(f *testing.F) { fuzzReader(f, lpsolveLP) }
