package screenmin_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// This file tests a Model whose F is that of a discrete test.

// A signTest holds the p-value of each number of successes, from none to all.
type signTest []float64

// newSignTest tests a share of one half against a larger one, or against any other.
func newSignTest(trials int, twoSided bool) signTest {
	null := distuv.Binomial{N: float64(trials), P: 0.5}
	test := make(signTest, trials+1)
	for successes := range test {
		failures := trials - successes
		test[successes] = null.CDF(float64(failures))
		if twoSided {
			test[successes] = min(1, 2*null.CDF(float64(min(successes, failures))))
		}
	}
	return test
}

// exactF returns the distribution of the p-value at a true share of successes.
func (s signTest) exactF(share float64) cdf {
	truth := distuv.Binomial{N: float64(len(s) - 1), P: share}
	return func(p float64) float64 {
		sum := 0.0
		for successes, pValue := range s {
			if pValue <= p {
				sum += truth.Prob(float64(successes))
			}
		}
		return sum
	}
}

// draw makes the trials, and returns their p-value.
func (s signTest) draw(rng *rand.Rand, share float64) float64 {
	successes := 0
	for range len(s) - 1 {
		if rng.Float64() < share {
			successes++
		}
	}
	return s[successes]
}

// With 25 trials no p-value is below 2⁻²⁵, so a correct F is 0 there.
func TestRemedyIsOfferedForADiscreteTest(t *testing.T) {
	f := newSignTest(25, false).exactF(0.85)
	wantRefusedByAll(t, f, "CDF(1e-12) = 0,", "a discrete test, have CDF return max(p, F(p))")
}

// This F is below p only between its steps near 1, as one with too little weight would be.
func TestDiscreteTestIsALikelyCause(t *testing.T) {
	f := newSignTest(100, true).exactF(0.6)
	_, err := screenmin.Power(modelOf(f), 0.05, screenmin.DefaultThreshold)
	wantInvalid(t, err, "CDF(0.99) = 0.98", "likely causes", "a discrete test")
	if strings.Contains(fmt.Sprint(err), "max(") {
		t.Errorf("the error offers a remedy: %v", err)
	}
}

// With the maximum, Power must be that of the sign tests themselves, whose null p-values
// are not uniform.
func TestPowerOfSignTests(t *testing.T) {
	t.Parallel()
	const (
		share = 0.85
		want  = 0.568
	)
	test := newSignTest(25, false)
	f := test.exactF(share)
	remedied := cdf(func(p float64) float64 { return max(p, f(p)) })
	m := screenmin.Model{M: 200, Pi1: 0.1, Pi2: 0.05, F: remedied}
	planned := must(screenmin.Power(m, 0.05, screenmin.DefaultThreshold))
	if !within(planned, want, 0.0005/want) {
		t.Errorf("Power = %v, want %v", planned, want)
	}

	skipIfShort(t)
	const (
		mediators = 10
		oneSignal = 20
	)
	column := func(rng *rand.Rand, signals int) (ps []float64) {
		for range signals {
			ps = append(ps, test.draw(rng, share))
		}
		for range m.M - signals {
			ps = append(ps, test.draw(rng, 0.5))
		}
		return ps
	}
	draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		return column(rng, mediators+oneSignal), column(rng, mediators), mediators
	}
	simulated := measure(t, newRand(25), 10_000, 0.05, draw, screenDefault)[0].power
	t.Logf("Power = %.4f, and the simulation gives %v", planned, simulated)
	simulated.wantRoundedTo(t, "the simulated power", want, 0.001)
}
