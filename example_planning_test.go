package screenmin_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// The CDF at a level is the power of a single test at that level.
func ExampleNormalShift_CDF() {
	fmt.Printf("one-sided %.3f\n", screenmin.NormalShift{SNR: 2.8}.CDF(0.05))
	fmt.Printf("two-sided %.3f\n", screenmin.NormalShift{SNR: 2.8, TwoSided: true}.CDF(0.05))
	// Output:
	// one-sided 0.876
	// two-sided 0.800
}

// Example 1 of the paper. A valid p-value is at most 0.05 with probability at
// most 0.05. After screening, that fails when the one signal is weak.
func ExampleConditionalCDF() {
	for _, snr := range []float64{0, 2, 5} {
		p, err := screenmin.ConditionalCDF(screenmin.NormalShift{SNR: snr}, 0.05, 0.005)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("SNR %v: P0(0.05, 0.005) = %.4f\n", snr, p)
	}
	// Output:
	// SNR 0: P0(0.05, 0.005) = 0.0476
	// SNR 2: P0(0.05, 0.005) = 0.0556
	// SNR 5: P0(0.05, 0.005) = 0.0500
}

// Example 2 of the paper. With ten pairs that each have one weak signal, the
// default threshold exceeds the level.
func ExampleFWER() {
	m := screenmin.Model{M: 10, Pi1: 1, F: screenmin.NormalShift{SNR: 2}}
	fwer, err := screenmin.FWER(m, 0.05, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("FWER %.3f\n", fwer)
	// Output:
	// FWER 0.055
}

// The bound is loose when most of the selected pairs are true mediators.
func ExampleFWERBound() {
	m := screenmin.Model{M: 200, Pi2: 0.05, F: screenmin.NormalShift{SNR: 3}}
	bound, err := screenmin.FWERBound(m, 0.05, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fwer, err := screenmin.FWER(m, 0.05, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("bound %.4f, exact %.4f\n", bound, fwer)
	// Output:
	// bound 0.0507, exact 0.0008
}

// Any distribution with a CDF method will do. Here F(p) = p^0.15.
func ExamplePower() {
	m := screenmin.Model{M: 500, Pi1: 0.2, Pi2: 0.1, F: distuv.Beta{Alpha: 0.15, Beta: 1}}
	power, err := screenmin.Power(m, 0.01, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("power %.4f: expect to find %.1f of the 50 mediators\n", power, 50*power)
	// Output:
	// power 0.0758: expect to find 3.8 of the 50 mediators
}

// Example 3 of the paper: the oracle threshold and its exact power, beside
// that of Bonferroni, which is Screen at c = 1.
func ExampleOracle() {
	for _, snr := range []float64{1.5, 2, 3} {
		m := screenmin.Model{M: 100, Pi1: 0.25, Pi2: 0.05, F: screenmin.NormalShift{SNR: snr}}
		c, err := screenmin.Oracle(m, 0.05)
		if err != nil {
			log.Fatal(err)
		}
		// Oracle has accepted the model, so these calls cannot fail.
		power, _ := screenmin.Power(m, 0.05, c)
		bonferroni, _ := screenmin.Power(m, 0.05, 1)
		fmt.Printf("SNR %.1f: c* = %.3e, power %.3f, Bonferroni %.3f\n", snr, c, power, bonferroni)
	}
	// Output:
	// SNR 1.5: c* = 6.657e-03, power 0.030, Bonferroni 0.001
	// SNR 2.0: c* = 4.602e-03, power 0.080, Bonferroni 0.010
	// SNR 3.0: c* = 2.343e-03, power 0.343, Bonferroni 0.149
}

// In Example 3 the real FWER has room to spare, so the best threshold is lower
// than the paper's 2.3e-3 and a little more powerful.
func ExampleExactOracle() {
	m := screenmin.Model{M: 100, Pi1: 0.25, Pi2: 0.05, F: screenmin.NormalShift{SNR: 3}}
	c, err := screenmin.ExactOracle(m, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	// ExactOracle has accepted the model, so these calls cannot fail.
	power, _ := screenmin.Power(m, 0.05, c)
	fwer, _ := screenmin.FWER(m, 0.05, c)
	fmt.Printf("c = %.1e, power %.3f, FWER %.3f\n", c, power, fwer)
	// Output:
	// c = 1.2e-03, power 0.351, FWER 0.041
}
