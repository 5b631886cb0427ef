package main

import (
	"encoding/json"
	"os"
	"testing"
)

// The expected results in this file are those of R.
const rTolerance = 1e-6

// nullable reads JSON's null as NaN.
type nullable []*float64

func (v nullable) floats() []float64 {
	return fill(len(v), func(i int) float64 {
		if v[i] == nil {
			return nan
		}
		return *v[i]
	})
}

// A smallStudy is one entry of testdata/fits.json.
type smallStudy struct {
	Name                      string
	Outcome, Exposure, Levels nullable
	Covariates                []nullable
	Cohort                    bool
	Prevalence                float64

	P1, P2, R1, R2 float64
	Subjects       int
	UsualP1        float64 `json:"usual_p1"`
	UsualP2        float64 `json:"usual_p2"`
}

func (small smallStudy) study() study {
	s := study{
		exposure:   small.Exposure.floats(),
		outcome:    small.Outcome.floats(),
		candidates: []candidate{{small.Name, small.Levels.floats()}},
		cohort:     small.Cohort,
		prevalence: small.Prevalence,
	}
	for _, covariate := range small.Covariates {
		s.covariates = append(s.covariates, covariate.floats())
	}
	return s
}

func TestSmallStudies(t *testing.T) {
	data, err := os.ReadFile("testdata/fits.json")
	if err != nil {
		t.Fatal(err)
	}
	var studies []smallStudy
	err = json.Unmarshal(data, &studies)
	if err != nil || len(studies) != 19 {
		t.Fatalf("%d studies and error %v, want 19", len(studies), err)
	}
	for _, small := range studies {
		s := small.study()
		want := row{small.P1, small.P2, small.R1, small.R2, small.Subjects}
		wantRow(t, small.Name, rowOf(analyse(t, s), 0), want, rTolerance)
		if !s.cohort {
			continue
		}
		want.p1 = small.UsualP1
		want.p2 = small.UsualP2
		wantRow(t, small.Name+", usual tests", rowOf(analyse(t, withUsualTests(s)), 0), want, rTolerance)
	}
}

func TestRealData(t *testing.T) {
	usualAtlas := func(t *testing.T) study { return withUsualTests(atlas(t)) }
	for _, test := range []struct {
		name       string
		load       func(*testing.T) study
		file       string
		p1, p2     string
		candidates int
	}{
		{"navy", navy, "navy_fits.csv", "p1", "p2", 149},
		{"atlas", atlas, "atlas_fits.csv", "p1", "p2", 130},
		{"atlas, usual tests", usualAtlas, "atlas_fits.csv", "usual_p1", "usual_p2", 130},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := test.load(t)
			if len(s.candidates) != test.candidates {
				t.Fatalf("%d candidates, want %d", len(s.candidates), test.candidates)
			}
			file := readData(t, test.file)
			want := results{
				p1: file.numbers(t, test.p1),
				p2: file.numbers(t, test.p2),
				r1: file.numbers(t, "r1"),
				r2: file.numbers(t, "r2"),
			}
			for _, n := range file.numbers(t, "subjects") {
				want.subjects = append(want.subjects, int(n))
			}
			got := analyse(t, s)
			for j, c := range s.candidates {
				wantRow(t, c.name, rowOf(got, j), rowOf(want, j), rTolerance)
			}
		})
	}
}
