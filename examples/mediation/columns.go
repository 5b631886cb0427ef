package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

func repeat(value float64, n int) []float64 {
	return slices.Repeat([]float64{value}, n)
}

// pick returns a copy of the values in the given rows.
func pick[T float64 | int | bool](values []T, rows []int) []T {
	picked := make([]T, len(rows))
	for k, i := range rows {
		picked[k] = values[i]
	}
	return picked
}

// filter returns the rows that are to be kept.
func filter(rows []int, keep func(row int) bool) []int {
	kept := make([]int, 0, len(rows))
	for _, i := range rows {
		if keep(i) {
			kept = append(kept, i)
		}
	}
	return kept
}

func count[T float64 | bool](values []T, want T) int {
	n := 0
	for _, v := range values {
		if v == want {
			n++
		}
	}
	return n
}

// product multiplies two columns, subject by subject.
func product(a, b []float64) []float64 {
	return floats.MulTo(make([]float64, len(a)), a, b)
}

func isBinary(values []float64) bool {
	return count(values, 0)+count(values, 1) == len(values)
}

// distinct returns the different values of a column in ascending order, without NaN.
func distinct(values []float64) []float64 {
	present := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(present)
	return slices.Compact(present)
}

// smallerGroup returns the rarer value of a column that has two, and how often it
// occurs. For any other column, twoValued is false.
func smallerGroup(column []float64) (value float64, size int, twoValued bool) {
	values := distinct(column)
	if len(values) != 2 {
		return 0, 0, false
	}
	low := count(column, values[0])
	high := count(column, values[1])
	if low < high {
		return values[0], low, true
	}
	return values[1], high, true
}

// standardize shifts and scales values, in place, to start at 0 and have length 1.
// That changes no result, and frees the tolerances from the units of measurement.
// Values that differ by rounding error alone become zeros.
func standardize(values []float64) {
	// A power of two brings the values near 1 with no loss, so that nothing below
	// overflows. The floor of 1e-300 keeps that power itself finite.
	largest := max(floats.Max(values), -floats.Min(values), 1e-300)
	_, exponent := math.Frexp(largest)
	floats.Scale(math.Ldexp(1, -exponent), values)

	origin := values[0]
	floats.AddConst(-origin, values)

	length := math.Sqrt(floats.Dot(values, values))
	roundingError := 1e-14 * math.Abs(origin) * math.Sqrt(float64(len(values)))
	if length <= roundingError {
		clear(values)
		return
	}
	floats.Scale(1/length, values)
}

// standardized returns a standardized copy of the values in the given rows.
func standardized(values []float64, rows []int) []float64 {
	picked := pick(values, rows)
	standardize(picked)
	return picked
}
