package search

import (
	"math"
	"testing"
)

// The curves are functions of x = log c, with features narrower than the grid.
func TestSearch(t *testing.T) {
	const alpha = 0.05
	bump := func(x, at, width float64) float64 { return math.Exp(-(x - at) * (x - at) / (width * width)) }
	onePeak := func(x float64) float64 { return bump(x, -8, 3) }
	for _, test := range []struct {
		name   string
		power  func(x float64) float64
		excess func(x float64) float64 // of the FWER over alpha
		want   float64
	}{
		{"free peak", onePeak, func(float64) float64 { return -1 }, -8},
		{"upper edge of a gap", onePeak, func(x float64) float64 { return (x + 10) * (-7 - x) }, -7},
		{"lower edge of a gap", onePeak, func(x float64) float64 { return (x + 9) * (-6 - x) }, -9},
		{"narrow gap at the peak", onePeak, func(x float64) float64 { return (x + 8.002) * (-7.999 - x) }, -7.999},
		{"narrow interval", onePeak, func(x float64) float64 { return (x + 9.002) * (x + 9.001) * (-4 - x) }, -9.001},
		{"nothing feasible", onePeak, func(float64) float64 { return 1 }, math.Log(alpha)},
		{"higher peak far down",
			func(x float64) float64 { return 0.5*bump(x, -5, 1) + 0.5001*bump(x, -100, 10) },
			func(float64) float64 { return -1 }, -100},
	} {
		c := Maximise(alpha, alpha, 0.15, 1e-9, func(c float64) Trial {
			return Trial{Power: test.power(math.Log(c)), FWER: alpha + test.excess(math.Log(c)), Ceiling: 1}
		})
		got := math.Log(c)
		if math.Abs(got-test.want) > 1e-5 {
			t.Errorf("%s: log c = %v, want %v", test.name, got, test.want)
		}
	}
}
