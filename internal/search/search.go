// Package search finds the threshold in (0, alpha] with the most power among the
// feasible ones, whose FWER is at most alpha.
//
// The feasible set may be several intervals, and the best threshold may be a
// peak of the power or the edge of an interval. So the search walks a grid,
// and then closes in on each peak, each dip of the FWER that could hide a
// narrow interval, and each edge. It assumes only that neither curve turns
// twice between neighbours on the grid.
package search

import (
	"cmp"
	"math"
	"slices"
)

// A Trial is what is known at one threshold.
type Trial struct {
	Power, FWER float64
	Ceiling     float64 // no feasible threshold below this one has more power
	threshold   float64
}

type search struct {
	alpha, tolerance float64
	evaluate         func(threshold float64) Trial
	trials           []Trial
	unsorted         bool    // whether there are trials since the last sort
	best             float64 // the most power in a feasible trial
}

// flat is the relative difference up to which two values count as equal. It
// is some twenty roundings, which is the noise in a computed power.
const flat = 4e-15

// Maximise returns the best threshold, the largest among equals, or alpha if none is
// feasible. The power must not rise after top. The grid's finest spacing is step, on a
// log scale, and closing in stops at a relative width of tolerance.
func Maximise(alpha, top, step, tolerance float64, evaluate func(threshold float64) Trial) float64 {
	s := search{alpha: alpha, tolerance: tolerance, evaluate: evaluate}
	s.walk(top, step)
	s.climbPowerPeaks()
	s.descendFWERDips()
	s.findEdges()
	return s.largestBest()
}

func (s *search) feasible(t Trial) bool { return t.FWER <= s.alpha }
func (s *search) better(t Trial) bool   { return t.Power > s.best*(1+flat) }

// try evaluates a threshold, and records the trial.
func (s *search) try(threshold float64) Trial {
	t := s.evaluate(threshold)
	t.threshold = threshold
	s.trials = append(s.trials, t)
	s.unsorted = true
	if s.feasible(t) {
		s.best = max(s.best, t.Power)
	}
	return t
}

// sorted returns the trials so far by threshold. Later ones are added after
// its end, so a loop over it may go on trying.
func (s *search) sorted() []Trial {
	if s.unsorted {
		slices.SortFunc(s.trials, func(a, b Trial) int { return cmp.Compare(key(a.threshold), key(b.threshold)) })
		s.unsorted = false
	}
	return s.trials
}

// walk tries thresholds from top down, until none below can do better.
//
// The peaks are usually near top, so the grid must be fine there. But a walk may have
// to go on to the smallest float64, over 700 below top on the log scale, where the curves
// vary slowly. So the step grows with the depth: it has doubled at a depth of 3, and is
// eleven times as long at 30. That reaches any depth in about 17/step trials.
func (s *search) walk(top, step float64) {
	depth := 0.0
	threshold := top
	for threshold > 0 {
		t := s.try(threshold)
		if t.Ceiling <= s.best {
			return
		}
		depth += step * (1 + depth/3)
		threshold = top * math.Exp(-depth)
	}
}

// climbPowerPeaks closes in on each local maximum of the power.
func (s *search) climbPowerPeaks() {
	power := func(t Trial) float64 { return t.Power }
	for _, peak := range peaks(s.sorted(), power) {
		s.climb(peak, power)
	}
}

// descendFWERDips closes in on each local minimum of the FWER that could hide a narrow
// feasible interval with more power than the best so far.
func (s *search) descendFWERDips() {
	safety := func(t Trial) float64 { return -t.FWER }
	for _, dip := range peaks(s.sorted(), safety) {
		promising := s.better(dip.near) || s.better(dip.middle) || s.better(dip.far)
		if promising && !s.feasible(dip.middle) {
			s.climb(dip, safety)
		}
	}
}

// A bracket is a trial between two others, which are no higher by some measure.
type bracket struct{ near, middle, far Trial }

// peaks returns a bracket around each local maximum of height among sorted trials.
func peaks(trials []Trial, height func(Trial) float64) []bracket {
	var found []bracket
	for i, middle := range trials {
		left := trials[max(i-1, 0)]
		right := trials[min(i+1, len(trials)-1)]
		isHighest := height(middle) >= max(height(left), height(right))
		rise := height(middle) - min(height(left), height(right))
		if isHighest && rise > flat*math.Abs(height(middle)) {
			found = append(found, bracket{left, middle, right})
		}
	}
	return found
}

// climb narrows a bracket by golden sections. Each new trial is on its longer side.
func (s *search) climb(b bracket, height func(Trial) float64) {
	const goldenShare = 2 - math.Phi
	for apart(b.near.threshold, b.far.threshold, s.tolerance) {
		toNear := math.Abs(ulps(b.middle.threshold, b.near.threshold))
		toFar := math.Abs(ulps(b.middle.threshold, b.far.threshold))
		if toNear > toFar {
			b.near, b.far = b.far, b.near
		}
		probe := s.try(partWay(b.middle.threshold, b.far.threshold, goldenShare))
		if height(probe) > height(b.middle) {
			b.near = b.middle
			b.middle = probe
		} else {
			b.far = probe
		}
	}
}

// findEdges closes in on each edge of the feasible set that has more power
// beyond it than the best so far.
func (s *search) findEdges() {
	tryFeasible := func(threshold float64) bool { return s.feasible(s.try(threshold)) }
	trials := s.sorted()
	for i := len(trials) - 1; i > 0; i-- {
		in := trials[i]
		out := trials[i-1]
		if s.feasible(out) {
			in, out = out, in
		}
		if s.feasible(in) && !s.feasible(out) && s.better(out) {
			Bisect(in.threshold, out.threshold, s.tolerance, tryFeasible)
		}
	}
}

// largestBest follows the best power to the right for as long as it is flat.
func (s *search) largestBest() float64 {
	least := s.best * (1 - flat)
	isBest := func(t Trial) bool { return s.feasible(t) && t.Power >= least }
	tryBest := func(threshold float64) bool { return isBest(s.try(threshold)) }

	// Find the last of the best trials, and the threshold that follows it.
	trials := s.sorted()
	last := len(trials) - 1
	next := s.alpha
	for last >= 0 && !isBest(trials[last]) {
		next = trials[last].threshold
		last--
	}
	if last < 0 {
		return s.alpha
	}
	if next == s.alpha {
		atAlpha := s.try(s.alpha)
		if isBest(atAlpha) {
			return s.alpha
		}
	}
	threshold, _ := Bisect(trials[last].threshold, next, s.tolerance, tryBest)
	return threshold
}
