package mps

import "bytes"

// card is the fields of a data line. Those that take it change nothing unless
// all of it makes sense, so that a line can be tried in both layouts.
type card [][]byte

func splitWords(words [][]byte, line []byte) [][]byte {
	for at := 0; at < len(line); at++ {
		if line[at] > ' ' {
			start := at
			for at < len(line) && line[at] > ' ' {
				at++
			}
			words = append(words, line[start:at])
		}
	}
	return words
}

// lookAhead tells the index of rows which ones the next lines name, once it is too large for the cache.
func (r *reader) lookAhead() {
	const lines, cachedRows = 64, 1 << 16
	if len(r.rows) < cachedRows || r.Line%lines != 0 || r.section != "COLUMNS" {
		return
	}
	text, _ := r.Peek(r.Buffered()) // which can't fail
	r.expected = r.expected[:0]
	for range lines {
		var line []byte
		line, text, _ = bytes.Cut(text, []byte("\n"))
		r.fields = splitWords(r.fields[:0], line)
		for n := 1; n < len(r.fields); n += 2 {
			r.expected = append(r.expected, r.fields[n])
		}
	}
	r.rowOf.Prefetch(r.expected)
}

// takeData reads a line as words, unless it makes sense only by its columns, as one with spaces in a name does.
func (r *reader) takeData(line []byte) error {
	var err error
	if !r.spaced {
		err = r.data(r.fields)
		if err == nil {
			return nil
		}
	}
	fields, fits := splitFixed(line)
	switch {
	case !fits && r.spaced:
		return r.data(r.fields)
	case !fits:
		return err
	}
	fixedErr := r.data(fields)
	if fixedErr != nil && !r.spaced {
		return err
	}
	r.spaced = true
	return fixedErr
}

// splitFixed returns the fields that are not blank, if all the text of the line is within fields.
func splitFixed(line []byte) (fields [][]byte, fits bool) {
	at := 0
	for n, f := range fixedFields {
		start, end := min(f[0], len(line)), min(f[1], len(line))
		if len(bytes.Trim(line[at:start], " ")) > 0 {
			return nil, false
		}
		if (n == 2 || n == 4) && start < end && line[start] == '$' { // a comment
			return fields, true
		}
		if field := bytes.Trim(line[start:end], " "); len(field) > 0 {
			fields = append(fields, field)
		}
		at = end
	}
	const sequenceNumbers = 72 // of punched cards
	return fields, len(fields) > 0 && len(bytes.TrimSpace(line[at:min(len(line), sequenceNumbers)])) == 0
}
