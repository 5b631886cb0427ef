package main

import (
	"fmt"
	"strconv"
	"unicode/utf8"
)

const (
	pageWidth   = 100
	widestName  = 35 // what the numbers leave of the page
	rowFormat   = "%-*s  %7s  %6s  %8s  %6s  %8s  %8s"
	jointFormat = "  %8s"
)

// A table lays out the results of some candidates.
type table struct {
	candidates []candidate
	results    results
	adjusted   []float64
}

// lines returns a heading, and a row for each of the chosen candidates. joint has one
// value for each of those, or is nil to leave that column out. A name that is too long
// for its column gets a line of its own.
func (t table) lines(chosen []int, joint []float64) []string {
	width := t.nameWidth(chosen)
	heading := fmt.Sprintf(rowFormat, width, "Candidate", "n", "r1", "p1", "r2", "p2", "Adjusted")
	if joint != nil {
		heading += fmt.Sprintf(jointFormat, "Joint p2")
	}
	lines := []string{heading}
	for k, j := range chosen {
		name := t.candidates[j].name
		if utf8.RuneCountInString(name) > width {
			lines = append(lines, name)
			name = ""
		}
		row := fmt.Sprintf(rowFormat, width, name,
			strconv.Itoa(t.results.subjects[j]),
			formatR(t.results.r1[j]), formatP(t.results.p1[j]),
			formatR(t.results.r2[j]), formatP(t.results.p2[j]),
			formatP(t.adjusted[j]))
		if joint != nil {
			row += fmt.Sprintf(jointFormat, formatP(joint[k]))
		}
		lines = append(lines, row)
	}
	return lines
}

// nameWidth returns the length of the longest name that fits in the first column.
func (t table) nameWidth(chosen []int) int {
	width := len("Candidate")
	for _, j := range chosen {
		length := utf8.RuneCountInString(t.candidates[j].name)
		if length <= widestName {
			width = max(width, length)
		}
	}
	return width
}

func formatR(r float64) string {
	return fmt.Sprintf("%+.3f", r)
}

// formatP never prints 0, which only means that a p-value was too small for a float64.
func formatP(p float64) string {
	if p < 1e-300 {
		return "<1e-300"
	}
	return fmt.Sprintf("%.1e", p)
}

// wrap breaks a line to fit the page, at spaces where it can, and ends it.
func wrap(line string) string {
	runes := []rune(line)
	if len(runes) <= pageWidth {
		return line + "\n"
	}
	for end := pageWidth; end > 0; end-- {
		if runes[end] == ' ' {
			return string(runes[:end]) + "\n" + wrap(string(runes[end+1:]))
		}
	}
	return string(runes[:pageWidth]) + "\n" + wrap(string(runes[pageWidth:]))
}
