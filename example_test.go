package screenmin_test

import (
	"errors"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// Of six candidates, two are potential mediators. Gene C responds to the exposure but has
// no effect on the outcome.
func Example() {
	genes := []string{"A", "B", "C", "D", "E", "F"}
	exposure := []float64{0.0001, 0.61, 0.0003, 0.02, 0.33, 0.87}
	outcome := []float64{0.004, 0.25, 0.74, 0.0002, 0.48, 0.09}

	res, err := screenmin.Adaptive(exposure, outcome, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range res.Rejected {
		fmt.Printf("gene %s: adjusted p-value %.3f\n", genes[i], res.Adjusted[i])
	}
	// Output:
	// gene A: adjusted p-value 0.012
	// gene D: adjusted p-value 0.040
}

// Two of five pairs have a small p-value, so each is corrected for two tests.
func ExampleAdaptive() {
	p1 := []float64{0.001, 0.30, 0.002, 0.80, 0.55}
	p2 := []float64{0.020, 0.60, 0.400, 0.70, 0.45}
	res, err := screenmin.Adaptive(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("threshold", res.Threshold)
	fmt.Println("selected", res.Selected)
	fmt.Println("rejected", res.Rejected)
	fmt.Println("adjusted", res.Adjusted)
	// Output:
	// threshold 0.025
	// selected [0 2]
	// rejected [0]
	// adjusted [0.04 1 1 1 1]
}

// A pair with a NaN is left out, and keeps its place in the result. NaN is for a
// value that is missing for a reason unrelated to either p-value, such as a failed assay.
// For any other gap, see Common mistakes in the package documentation.
func ExampleAdaptive_missing() {
	p1 := []float64{0.001, math.NaN(), 0.5}
	p2 := []float64{0.030, 0.0001, 0.9}
	res, err := screenmin.Adaptive(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Tested, "tested:", res.Adjusted)
	// Output:
	// 2 tested: [0.03 NaN 1]
}

// The exposure moves four of eight genes, and only gene A affects the outcome.
// False findings would thus come from a p2 that is small by chance, so Cutoff2
// must be strict. Adaptive holds p1 to the same cutoff, and misses gene A.
// Columnwise allows p1 more.
func ExampleColumnwise() {
	genes := []string{"A", "B", "C", "D", "E", "F", "G", "H"}
	p1 := []float64{0.015, 0.001, 0.008, 0.012, 0.41, 0.77, 0.23, 0.58}
	p2 := []float64{0.0004, 0.62, 0.35, 0.81, 0.19, 0.47, 0.93, 0.66}

	res, err := screenmin.Columnwise(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Columnwise rejects p1 ≤ %.4f with p2 ≤ %.4f\n", res.Cutoff1, res.Cutoff2)
	for _, i := range res.Rejected {
		fmt.Printf("  gene %s, with adjusted p-value %.3f\n", genes[i], res.Adjusted[i])
	}

	// This is for comparison. On real data, choose one procedure in advance.
	holm, err := screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Adaptive with Holm needs both ≤ %.4f, and finds %d\n", holm.Cutoff, len(holm.Rejected))
	// Output:
	// Columnwise rejects p1 ≤ 0.0170 with p2 ≤ 0.0095
	//   gene A, with adjusted p-value 0.044
	// Adaptive with Holm needs both ≤ 0.0125, and finds 0
}

// Screening at alpha/m finds a pair that Bonferroni, which is c = 1, does not.
func ExampleScreen() {
	p1 := []float64{0.001, 0.30, 0.002, 0.80, 0.55}
	p2 := []float64{0.020, 0.60, 0.400, 0.70, 0.45}
	for _, c := range []float64{screenmin.DefaultThreshold, 1} {
		res, err := screenmin.Screen(p1, p2, 0.05, c)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("threshold %v: selected %v, cutoff %.3f, rejected %v\n", res.Threshold, res.Selected, res.Cutoff, res.Rejected)
	}
	// Output:
	// threshold 0.01: selected [0 2], cutoff 0.025, rejected [0]
	// threshold 1: selected [0 1 2 3 4], cutoff 0.010, rejected []
}

// Grid rejects the least, and FDR, which controls a weaker error rate, the most.
func ExampleOption() {
	p1 := []float64{0.001, 0.001, 0.001, 0.001}
	p2 := []float64{0.010, 0.015, 0.030, 0.040}
	for _, opt := range []screenmin.Option{screenmin.Grid, screenmin.Holm, screenmin.FDR} {
		res, err := screenmin.Adaptive(p1, p2, 0.05, opt)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%-4v adjusted %.3f, rejected %v\n", opt, res.Adjusted, res.Rejected)
	}
	// Output:
	// Grid adjusted [0.040 0.060 0.120 0.160], rejected [0]
	// Holm adjusted [0.040 0.045 0.060 0.060], rejected [0 1]
	// FDR  adjusted [0.030 0.030 0.040 0.040], rejected [0 1 2 3]
}

func ExampleOption_String() {
	fmt.Println(screenmin.Holm.String(), screenmin.Option(7).String())
	// Output:
	// Holm Option(7)
}

// An error names the first bad value, with all its digits.
func Example_invalidInput() {
	_, err := screenmin.Adaptive([]float64{0.2, 0.3}, []float64{0.4, 1.0000000000000002}, 0.05)
	fmt.Println(err)
	fmt.Println(errors.Is(err, screenmin.ErrInvalid))
	// Output:
	// screenmin: invalid input: p2[1] = 1.0000000000000002, want a p-value in [0, 1] or NaN
	// true
}

// The paper asks which of 149 metabolites carry an effect of fish intake on
// colorectal adenoma. Its Table 1 is not a table of hits, since its 22 rows include
// every pair that passes the threshold. That threshold is set for all 149.
func ExampleScreen_table1() {
	fish := []float64{
		1.5e-2, 1.9e-6, 2.2e-1, 7.3e-1, 8.4e-1, 4.1e-1, 2.6e-1, 5.4e-1, 1.7e-4, 6.3e-1, 7.1e-1,
		8.2e-1, 2.9e-1, 1.8e-1, 5.9e-4, 6.7e-1, 2.0e-1, 5.6e-1, 5.0e-1, 8.3e-3, 5.4e-1, 3.2e-1,
	}
	adenoma := []float64{
		1.2e-6, 8.3e-3, 7.8e-6, 2.5e-5, 3.9e-5, 5.9e-5, 9.0e-5, 9.4e-5, 9.2e-1, 1.7e-4, 2.8e-4,
		2.9e-4, 3.0e-4, 5.4e-4, 1.3e-1, 8.8e-4, 8.9e-4, 9.9e-4, 1.4e-3, 1.4e-3, 1.6e-3, 1.8e-3,
	}
	res, err := screenmin.Screen(fish, adenoma, 0.05, 0.05/149)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("selected", res.Selected)
	fmt.Printf("cutoff %.1e, %d rejected\n", res.Cutoff, len(res.Rejected))
	fmt.Printf("DHA comes closest, with adjusted p-value %.2f\n", res.Adjusted[1])
	// Output:
	// selected [0 1 2 3 4 5 6 7 8 9 10 11 12]
	// cutoff 3.8e-03, 0 rejected
	// DHA comes closest, with adjusted p-value 0.11
}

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
