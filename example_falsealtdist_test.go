package screenmin_test

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// tTest is the distribution of the p-value of a two-sided t-test that has a signal.
//
// At a huge SNR, gonum's NoncentralT underflows and gives wrong values. So wherever CDF would
// use it with |snr| above 37.5, CDF returns NaN, and screenmin refuses the Model.
type tTest struct {
	df  float64 // the degrees of freedom
	snr float64 // the effect over its standard error, which is the noncentrality
}

// CDF is the power of the test at the level p. By symmetry, the upper tail of t is the
// lower tail at the opposite SNR.
//
// gonum's t loses accuracy as df grows. So above 200,000 degrees of freedom the z-test takes
// its place, which by then agrees to three decimals.
func (t tTest) CDF(p float64) float64 {
	if t.df > 200_000 {
		return screenmin.NormalShift{SNR: t.snr, TwoSided: true}.CDF(p)
	}
	if math.Abs(t.snr) > 37.5 {
		return math.NaN()
	}
	critical := t.critical(p)
	lowerTail := distuv.NoncentralT{Nu: t.df, Mu: t.snr}.CDF(-critical)
	upperTail := distuv.NoncentralT{Nu: t.df, Mu: -t.snr}.CDF(-critical)
	return lowerTail + upperTail
}

// critical finds the |t| whose p-value is p, by bisection on a log scale. gonum's Quantile
// will not do: it fails for a tiny p, and the larger df is, the sooner.
func (t tTest) critical(p float64) float64 {
	null := distuv.StudentsT{Sigma: 1, Nu: t.df}
	low := 1e-20
	high := 1e100
	for high > low*(1+1e-13) {
		middle := math.Sqrt(low * high)
		if 2*null.CDF(-middle) > p {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// To plan for a test of your own, give it a CDF method. With 20 degrees of freedom,
// t-tests have much less power than z-tests would promise.
func ExampleFalseAltDist() {
	for _, test := range []struct {
		name string
		f    screenmin.FalseAltDist
	}{
		{"t-tests", tTest{df: 20, snr: 4}},
		{"z-tests", screenmin.NormalShift{SNR: 4, TwoSided: true}},
	} {
		m := screenmin.Model{M: 200, Pi1: 0.1, Pi2: 0.05, F: test.f}
		c, err := screenmin.ExactOracle(m, 0.05)
		if err != nil {
			log.Fatal(err)
		}
		power, err := screenmin.Power(m, 0.05, c)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: the best threshold is %.1e, with power %.2f\n", test.name, c, power)
	}
	// Output:
	// t-tests: the best threshold is 1.1e-03, with power 0.47
	// z-tests: the best threshold is 9.1e-04, with power 0.67
}
