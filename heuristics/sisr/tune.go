package sisr

import (
	"os"
	"strconv"
)

func tune(name string, x float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return x
}
