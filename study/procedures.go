package main

import (
	"slices"

	"github.com/screenmin/screenmin"
)

// A procedure returns the indices of the pairs that it rejects at level alpha.
type procedure struct {
	name   string
	reject func(p1, p2 []float64, oracle float64) ([]int, error)
}

var procedures = [...]procedure{
	{"Bonferroni", func(p1, p2 []float64, _ float64) ([]int, error) {
		return rejected(screenmin.Screen(p1, p2, alpha, 1))
	}},
	{"MCP_S", func(p1, p2 []float64, _ float64) (found []int, _ error) {
		for i, p := range mcpS(p1, p2) {
			if p <= alpha {
				found = append(found, i)
			}
		}
		return found, nil
	}},
	{"Default", func(p1, p2 []float64, _ float64) ([]int, error) {
		return rejected(screenmin.Screen(p1, p2, alpha, screenmin.DefaultThreshold))
	}},
	{"Oracle", func(p1, p2 []float64, oracle float64) ([]int, error) {
		return rejected(screenmin.Screen(p1, p2, alpha, oracle))
	}},
	{"Adaptive", func(p1, p2 []float64, _ float64) ([]int, error) {
		return rejected(screenmin.Adaptive(p1, p2, alpha))
	}},
	{"Adaptive + Holm", func(p1, p2 []float64, _ float64) ([]int, error) {
		return rejected(screenmin.Adaptive(p1, p2, alpha, screenmin.Holm))
	}},
	{"Columnwise", func(p1, p2 []float64, _ float64) ([]int, error) {
		res, err := screenmin.Columnwise(p1, p2, alpha)
		return res.Rejected, err
	}},
	{"BH", func(p1, p2 []float64, _ float64) ([]int, error) {
		return rejected(screenmin.Screen(p1, p2, alpha, 1, screenmin.FDR))
	}},
	{"Adaptive + FDR", func(p1, p2 []float64, _ float64) ([]int, error) {
		return rejected(screenmin.Adaptive(p1, p2, alpha, screenmin.FDR))
	}},
}

// The last two control the FDR, and do not run on the paper's design.
var forFWER, forFDR = procedures[:len(procedures)-2], procedures[len(procedures)-2:]

// recommended has the recommended calls, for the FWER and for the FDR.
var recommended = []procedure{procedures[index("Adaptive + Holm")], procedures[index("Adaptive + FDR")]}

// index returns the place of a procedure among procedures.
func index(name string) int {
	return slices.IndexFunc(procedures[:], func(p procedure) bool { return p.name == name })
}

func rejected(res screenmin.Result, err error) ([]int, error) { return res.Rejected, err }

// mcpS returns the adjusted p-values of MCP_S (Sampson et al. 2018). Each column
// is screened at alpha/2, and corrected for the number that pass in the other.
func mcpS(p1, p2 []float64) []float64 {
	const screen = alpha / 2
	var s1, s2 float64
	for i := range p1 {
		if p1[i] <= screen {
			s1++
		}
		if p2[i] <= screen {
			s2++
		}
	}
	adjusted := make([]float64, len(p1))
	for i := range adjusted {
		adjusted[i] = 1
		if p1[i] <= screen && p2[i] <= screen {
			adjusted[i] = min(1, 2*max(s2*p1[i], s1*p2[i]))
		}
	}
	return adjusted
}
