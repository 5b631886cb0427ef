package screenmin_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// A goldenRow is a row of any table in testdata/theory.json. The values come
// from mpmath at 60 digits and from direct binomial sums in SciPy.
type goldenRow struct {
	F struct {
		SNR      float64
		TwoSided bool `json:"two_sided"`
		Beta     float64
	}
	M                              int
	Pi1, Pi2, Alpha, P, U, C, Want float64
	FWER, Power                    float64
	FWERBound                      float64 `json:"fwer_bound"`
	Binding                        bool
}

func (r goldenRow) model() screenmin.Model {
	m := screenmin.Model{M: r.M, Pi1: r.Pi1, Pi2: r.Pi2}
	m.F = screenmin.NormalShift{SNR: r.F.SNR, TwoSided: r.F.TwoSided}
	if r.F.Beta != 0 {
		m.F = distuv.Beta{Alpha: r.F.Beta, Beta: 1}
	}
	return m
}

func golden(t *testing.T, table string) []goldenRow {
	data, err := os.ReadFile("testdata/theory.json")
	if err != nil {
		t.Fatal(err)
	}
	var tables map[string][]goldenRow
	if err := json.Unmarshal(data, &tables); err != nil || len(tables[table]) == 0 {
		t.Fatalf("table %q has %d rows, error %v", table, len(tables[table]), err)
	}
	return tables[table]
}

func TestGoldenCDF(t *testing.T) {
	for _, r := range golden(t, "cdf") {
		if got := r.model().F.CDF(r.P); !within(got, r.Want, 1e-11) {
			t.Errorf("%+v: CDF(%v) = %v, want %v", r.F, r.P, got, r.Want)
		}
	}
}

func TestGoldenConditionalCDF(t *testing.T) {
	for _, r := range golden(t, "conditional_cdf") {
		if got := must(screenmin.ConditionalCDF(r.model().F, r.U, r.C)); !within(got, r.Want, 1e-11) {
			t.Errorf("%+v: P0(%v, %v) = %v, want %v", r.F, r.U, r.C, got, r.Want)
		}
	}
}

func TestGoldenModel(t *testing.T) {
	for _, r := range golden(t, "model") {
		for name, want := range map[string]float64{"FWERBound": r.FWERBound, "FWER": r.FWER, "Power": r.Power} {
			if name == "Power" && r.Pi2 == 0 {
				continue
			}
			if got := must(quantities[name](r.model(), r.Alpha, r.C)); !(math.Abs(got-want) <= 1e-6*want+1e-11) {
				t.Errorf("%s(%+v, %v, %v) = %v, want %v", name, r.model(), r.Alpha, r.C, got, want)
			}
		}
	}
}

func TestGoldenOracle(t *testing.T) {
	for _, r := range golden(t, "oracle") {
		c := must(screenmin.Oracle(r.model(), r.Alpha))
		if power, _ := plugIn(r.model(), r.Alpha, c); !within(power, r.Power, 1e-8) || r.Binding && !within(c, r.C, 1e-6) {
			t.Errorf("%+v: c = %v with objective %v, want %v with %v", r.model(), c, power, r.C, r.Power)
		}
	}
}

func TestGoldenExactOracle(t *testing.T) {
	for _, r := range golden(t, "exact_oracle") {
		c := must(screenmin.ExactOracle(r.model(), r.Alpha))
		if power, fwer := exact(r.model(), r.Alpha, c); !within(power, r.Power, 1e-6) || fwer > r.Alpha {
			t.Errorf("%+v: c = %v with power %v and FWER %v, want %v with power %v", r.model(), c, power, fwer, r.C, r.Power)
		}
	}
}
