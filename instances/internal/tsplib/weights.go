package tsplib

import (
	"maps"
	"math"
	"slices"
	"strings"
)

// layouts gives the columns that each explicit layout lists for row i of n. In a
// symmetric matrix, one triangle by columns is the other by rows.
var layouts = map[string]func(i, n int) (first, end int){
	"FULL_MATRIX": func(_, n int) (int, int) { return 0, n },
	"UPPER_ROW":   above, "LOWER_COL": above,
	"LOWER_ROW": below, "UPPER_COL": below,
	"UPPER_DIAG_ROW": aboveOrOn, "LOWER_DIAG_COL": aboveOrOn,
	"LOWER_DIAG_ROW": belowOrOn, "UPPER_DIAG_COL": belowOrOn,
}

func above(i, n int) (first, end int)     { return i + 1, n }
func aboveOrOn(i, n int) (first, end int) { return i, n }
func below(i, _ int) (first, end int)     { return 0, i }
func belowOrOn(i, _ int) (first, end int) { return 0, i + 1 }

type point [3]float64

type metric struct {
	axes     int
	distance func(a, b point) float64
}

var unrounded = map[string]metric{"EUC_2D": {2, exact}, "EXACT_2D": {2, exact}}

// metrics holds TSPLIB's distance functions, whose rounding the published optima depend on.
var metrics = map[string]metric{
	"EUC_2D": {2, euclidean}, "EUC_3D": {3, euclidean},
	"MAN_2D": {2, manhattan}, "MAN_3D": {3, manhattan},
	"MAX_2D": {2, maximum}, "MAX_3D": {3, maximum},
	"CEIL_2D": {2, func(a, b point) float64 { return math.Ceil(math.Sqrt(squared(a, b))) }},
	"ATT":     {2, func(a, b point) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) }},
	"GEO":     {2, geographical},
}

func differences(a, b point) (x, y, z float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

func squared(a, b point) float64 {
	x, y, z := differences(a, b)
	// The conversions forbid fused operations, which would round differently.
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func exact(a, b point) float64 { return math.Sqrt(squared(a, b)) }

func euclidean(a, b point) float64 { return math.Round(exact(a, b)) }

func manhattan(a, b point) float64 {
	x, y, z := differences(a, b)
	return math.Round(x + y + z)
}

func maximum(a, b point) float64 { return math.Round(max3(differences(a, b))) }

func max3(x, y, z float64) float64 { return max(x, y, z) }

// geographical takes latitude and longitude as DDD.MM. Its constants are TSPLIB's,
// and degrees are truncated as in the code that gave the optima.
func geographical(a, b point) float64 {
	const pi, earthKilometres = 3.141592, 6378.388
	radians := func(x float64) float64 {
		degrees, minutes := math.Modf(x)
		return pi * (degrees + 5*minutes/3) / 180
	}
	latitudeA, latitudeB := radians(a[0]), radians(b[0])
	across := math.Cos(radians(a[1]) - radians(b[1]))
	cosine := ((1+across)*math.Cos(latitudeA-latitudeB) - (1-across)*math.Cos(latitudeA+latitudeB)) / 2
	return math.Trunc(earthKilometres*math.Acos(max(-1, min(1, cosine))) + 1)
}

func names[T any](table map[string]T) string {
	return strings.Join(slices.Sorted(maps.Keys(table)), ", ")
}
