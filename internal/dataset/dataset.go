// Package dataset gives the project's tests the public data sets that are not
// part of the repository. CONTRIBUTING.md describes the files.
package dataset

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

// A Table is a CSV file with a header.
type Table struct {
	Header []string
	rows   [][]string
	t      *testing.T
}

// Load reads a CSV file, plain or gzipped, from the folder that SCREENMIN_DATA
// names. It skips the test if the variable is unset, and fails it if the file
// cannot be read.
func Load(t *testing.T, name string) Table {
	t.Helper()
	dir := os.Getenv("SCREENMIN_DATA")
	if dir == "" {
		t.Skip("SCREENMIN_DATA is not set")
	}
	f, err := os.Open(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var r io.Reader = f
	if filepath.Ext(name) == ".gz" {
		r, err = gzip.NewReader(f)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
	rows, err := csv.NewReader(r).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s: read %d lines, error %v", name, len(rows), err)
	}
	return Table{rows[0], rows[1:], t}
}

// Strings returns a column as text.
func (tab Table) Strings(column string) []string {
	tab.t.Helper()
	j := slices.Index(tab.Header, column)
	if j < 0 {
		tab.t.Fatalf("no column %q", column)
	}
	out := make([]string, len(tab.rows))
	for i, row := range tab.rows {
		out[i] = row[j]
	}
	return out
}

// Floats returns a column as numbers.
func (tab Table) Floats(column string) []float64 {
	tab.t.Helper()
	out := make([]float64, len(tab.rows))
	for i, s := range tab.Strings(column) {
		var err error
		out[i], err = strconv.ParseFloat(s, 64)
		if err != nil {
			tab.t.Fatalf("column %q, row %d: %v", column, i+1, err)
		}
	}
	return out
}
