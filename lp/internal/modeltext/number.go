package modeltext

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/input"
)

// AppendNumber appends the shortest text that reads back as exactly x.
func AppendNumber(text []byte, x float64) []byte {
	if math.Abs(x) < 1e15 {
		if whole := int64(x); float64(whole) == x {
			return strconv.AppendInt(text, whole, 10)
		}
	}
	return strconv.AppendFloat(text, x, 'g', -1, 64)
}

// Number is like [AppendNumber].
func Number(x float64) string { return string(AppendNumber(nil, x)) }

// ParseNumber reads a decimal number, with a point or a comma and with E or Fortran's D, or a word for infinity.
func ParseNumber(text []byte) (float64, error) {
	if x, ok := parseWhole(text); ok {
		return x, nil
	}
	x, err := strconv.ParseFloat(string(text), 64)
	if errors.Is(err, strconv.ErrSyntax) {
		word, doubt := input.WithPoint(string(text))
		if doubt != nil {
			return 0, doubt
		}
		x, err = strconv.ParseFloat(fortran.Replace(word), 64)
	}
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("the number %.40s is too large", text)
	case err == nil && !math.IsNaN(x) && !bytes.ContainsAny(text, "xX_"):
		return x, nil
	}
	return 0, fmt.Errorf("%.40q is not a number", text)
}

var fortran = strings.NewReplacer("d", "e", "D", "e")

// parseWhole is the quick way for most of the numbers in most files.
func parseWhole(text []byte) (float64, bool) {
	sign, whole := 1.0, 0
	if len(text) > 1 && text[0] == '-' {
		sign, text = -1, text[1:]
	}
	if len(text) == 0 || len(text) > 9 {
		return 0, false
	}
	for _, c := range text {
		if c < '0' || c > '9' {
			return 0, false
		}
		whole = 10*whole + int(c-'0')
	}
	return sign*float64(whole) + 0, true
}
