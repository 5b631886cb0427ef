package main

import (
	"fmt"
	"slices"
	"strings"
)

// fewValues is the most different values that a column can have and still be listed.
const fewValues = 10

// checkNoMissingCode refuses an outcome that looks like two classes and some codes for a
// missing value, such as 0 and 1 with 98 and 99. It would be read as continuous, and the
// codes would drown the classes. The outcome has at least three different values.
//
// No rule can find every code.
func checkNoMissingCode(outcome []float64) error {
	values := distinct(outcome)
	if len(values) > fewValues {
		return nil
	}
	for k := range len(values) - 1 {
		classes := values[k : k+2]
		others := slices.Concat(values[:k], values[k+2:])
		if areCodes(others, classes, outcome) {
			return codeError(values, others)
		}
	}
	return nil
}

// areCodes reports whether all the other values of an outcome look like codes, beside two
// neighbouring values that are taken for its classes. A code lies far from the classes, or
// is negative while they hold nearly all the subjects.
func areCodes(others, classes, outcome []float64) bool {
	const (
		farRatio  = 5 // of the distance from the classes, to that between them
		nearlyAll = 0.9
	)
	// Classes are nearly always 0 and 1, 1 and 2, or −1 and 1. Any measurement can have two
	// close values by chance, so a pair without a 1 counts only if there is just one other value.
	usualCoding := slices.Contains(classes, 1)
	if !usualCoding && len(others) > 1 {
		return false
	}

	low := classes[0]
	high := classes[1]
	share := float64(count(outcome, low)+count(outcome, high)) / float64(len(outcome))
	for _, v := range others {
		isFar := max(low-v, v-high) >= farRatio*(high-low)
		isRareNegative := v < 0 && usualCoding && share >= nearlyAll
		if !isFar && !isRareNegative {
			return false
		}
	}
	return true
}

func codeError(values, codes []float64) error {
	suspect := listed(codes)
	if len(codes) > 1 {
		suspect = "each of " + suspect
	}
	return fmt.Errorf("the outcome has the values %s, "+
		"and %s looks like a code for a missing value: if it is one, enter NaN in its place, "+
		"and if it is a real amount, remove the call to checkNoMissingCode in check.go", listed(values), suspect)
}

// listed writes values as in "0, 1 and 99".
func listed(values []float64) string {
	var words []string
	for _, v := range values {
		words = append(words, fmt.Sprint(v))
	}
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
