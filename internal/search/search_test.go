package search

import (
	"math"
	"testing"
)

func bump(x, at, width float64) float64 {
	return math.Exp(-(x - at) * (x - at) / (width * width))
}

// The curves are functions of x = log c, with features narrower than the grid.
func TestSearch(t *testing.T) {
	const alpha = 0.05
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
		if !(math.Abs(got-test.want) <= 1e-5) {
			t.Errorf("%s: log c = %v, want %v", test.name, got, test.want)
		}
	}
}

// A narrow feasible interval lies on a slope of the power, and has a little more of it than
// a wide one elsewhere. The trial at the bottom of its dip may then have less than the best
// so far, and only a neighbour of that trial shows the promise. The interval is tried at
// many places between the points of the grid, on both slopes.
func TestNarrowIntervalOnASlope(t *testing.T) {
	const (
		alpha     = 0.05
		halfWidth = 0.0005
	)
	for at := -22.0; at <= -14; at += 0.13 {
		slope := func(x float64) float64 { return bump(x, -18.1, 3) }
		rival := 0.99 * slope(at)
		c := Maximise(alpha, alpha, 0.15, 1e-9, func(c float64) Trial {
			x := math.Log(c)
			return Trial{
				Power:   max(slope(x), rival*bump(x, -5, 1)),
				FWER:    alpha + min(math.Abs(x-at)-halfWidth, math.Abs(x+5)-1),
				Ceiling: 1,
			}
		})
		got := math.Log(c)
		if !(math.Abs(got-at) <= 2*halfWidth) {
			t.Errorf("log c = %v, want %v", got, at)
		}
	}
}
