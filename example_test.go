package screenmin_test

import (
	"errors"
	"fmt"
	"log"
	"math"

	"github.com/screenmin/screenmin"
)

// Of six candidates, two are mediators. Gene C responds to the exposure but has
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

// A pair with a NaN is left out, and keeps its place in the result.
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
