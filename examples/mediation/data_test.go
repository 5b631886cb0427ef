package main

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

// A dataFile is a CSV file of public data, by the names of its columns. It has its own
// reader here, so that this folder can be copied alone.
type dataFile map[string][]string

// readData reads a file, plain or gzipped, from the folder that SCREENMIN_DATA names.
// It skips the test if that is unset.
func readData(t *testing.T, name string) dataFile {
	t.Helper()
	folder := os.Getenv("SCREENMIN_DATA")
	if folder == "" {
		t.Skip("SCREENMIN_DATA is not set")
	}
	f, err := os.Open(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()

	var text io.Reader = f
	if filepath.Ext(name) == ".gz" {
		text, err = gzip.NewReader(f)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
	lines, err := csv.NewReader(text).ReadAll()
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s: read %d lines, error %v", name, len(lines), err)
	}

	file := make(dataFile)
	for j, column := range lines[0] {
		for _, line := range lines[1:] {
			file[column] = append(file[column], line[j])
		}
	}
	return file
}

func (f dataFile) numbers(t *testing.T, column string) []float64 {
	t.Helper()
	if f[column] == nil {
		t.Fatalf("no column %q", column)
	}
	return fill(len(f[column]), func(i int) float64 {
		value, err := strconv.ParseFloat(f[column][i], 64)
		if err != nil {
			t.Fatalf("column %q, row %d: %v", column, i+1, err)
		}
		return value
	})
}

// navy asks which metabolites link eating fish to colorectal adenoma.
func navy(t *testing.T) study {
	raw := readData(t, "navy_raw.csv")
	s := study{exposure: raw.numbers(t, "Fish"), outcome: raw.numbers(t, "Adenoma"), prevalence: 0.228}
	for _, name := range []string{"BMI", "Female", "Age", "Smoking"} {
		s.covariates = append(s.covariates, raw.numbers(t, name))
	}
	for _, name := range readData(t, "navy_fits.csv")["candidate"] {
		s.candidates = append(s.candidates, candidate{name, raw.numbers(t, name)})
	}
	return s
}

// atlas asks which gut taxa link living in Scandinavia to obesity.
func atlas(t *testing.T) study {
	raw := readData(t, "atlas_raw.csv.gz")
	s := study{cohort: true, exposure: raw.numbers(t, "scandinavian"), outcome: raw.numbers(t, "obese")}
	s.covariates = [][]float64{raw.numbers(t, "age"), raw.numbers(t, "male")}
	for _, name := range readData(t, "atlas_fits.csv")["candidate"] {
		s.candidates = append(s.candidates, candidate{name, raw.numbers(t, name)})
	}
	return s
}
