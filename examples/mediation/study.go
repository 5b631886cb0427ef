package main

// A study is a case-control sample. Every column has one value per subject.
type study struct {
	exposure   []float64
	covariates [][]float64
	outcome    []float64 // 1 for a case, 0 for a control
	candidates []candidate
	prevalence float64 // the share of cases in the population
}

// A candidate is a variable that may carry the effect of the exposure on the
// outcome.
type candidate struct {
	name   string
	levels []float64
}

func (s study) cases() int {
	n := 0
	for _, y := range s.outcome {
		n += int(y)
	}
	return n
}

// weights undoes the oversampling of cases: weighted, the sample has the
// prevalence of the population.
func (s study) weights() []float64 {
	sampled := float64(s.cases()) / float64(len(s.outcome))
	w := make([]float64, len(s.outcome))
	for i, y := range s.outcome {
		if y == 1 {
			w[i] = s.prevalence / sampled
		} else {
			w[i] = (1 - s.prevalence) / (1 - sampled)
		}
	}
	return w
}
