package screenmin_test

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// floor is the least that any procedure must do: read both columns, and write
// a new one.
func floor(p1, p2 []float64) []float64 {
	out := make([]float64, len(p1))
	p2 = p2[:len(p1)]
	for i, p := range p1 {
		out[i] = p + p2[i]
	}
	return out
}

// A contender is a call to be timed.
type contender struct {
	name string
	call func(p1, p2 []float64)
}

func contenders(b *testing.B) []contender {
	all := []contender{{"Sieve", func(p1, p2 []float64) { sieve(b, p1, p2) }}}
	for _, proc := range []procedure{screenDefault, bonferroni, holm, adaptive, adaptiveHolm, adaptiveFDR, columnwise} {
		all = append(all, contender{proc.String(), func(p1, p2 []float64) { run(b, proc, p1, p2, 0.05) }})
	}
	return all
}

var (
	sink          []float64
	floorBaseline = contender{"floor", func(p1, p2 []float64) { sink = floor(p1, p2) }}
	sortBaseline  = contender{"sort", func(p1, _ []float64) { slices.Sort(slices.Clone(p1)) }}
	baselines     = []contender{floorBaseline, sortBaseline, {"textbook", func(p1, p2 []float64) { sink = textbook(p1, p2) }}}
)

// A cost is the median time of a call and the bytes that it allocates.
type cost struct{ ns, bytes float64 }

// race times two calls turn about, so that a busy machine slows both alike. It
// reports the cost of the first, which handles m pairs. Both are warmed up, and
// each starts from a collected heap, so that neither pays for the other's garbage.
func race(b *testing.B, m int, first, second func()) (costs [2]cost) {
	var times [2][]float64
	round := func() {
		for i, call := range []func(){first, second} {
			var before, after runtime.MemStats
			sink = nil
			runtime.GC()
			runtime.ReadMemStats(&before)
			elapsed := timed(call)
			runtime.ReadMemStats(&after)
			times[i] = append(times[i], float64(elapsed))
			costs[i].bytes = float64(after.TotalAlloc - before.TotalAlloc)
		}
	}
	round()
	for b.Loop() {
		round()
	}
	for i, t := range times {
		costs[i].ns = slices.Sorted(slices.Values(t[1:]))[b.N/2]
	}
	b.ReportMetric(costs[0].ns, "ns/op")
	b.ReportMetric(costs[0].ns/float64(m), "ns/pair")
	b.ReportMetric(costs[0].bytes/float64(m), "B/pair")
	return costs
}

// BenchmarkSpeed reports each time over that of the floor, as x-floor, or for
// FDR over that of sorting one column, as x-sort.
func BenchmarkSpeed(b *testing.B) {
	for _, s := range typical {
		for _, m := range []int{1e5, 1e6, 1e7} {
			b.Run(fmt.Sprintf("%s/m=%.0e", s.name, float64(m)), func(b *testing.B) {
				p1, p2 := s.make(m)
				for _, c := range slices.Concat(baselines, contenders(b)) {
					baseline := floorBaseline
					if c.name == adaptiveFDR.String() {
						baseline = sortBaseline
					}
					b.Run(c.name, func(b *testing.B) {
						costs := race(b, m, func() { c.call(p1, p2) }, func() { baseline.call(p1, p2) })
						b.ReportMetric(costs[0].ns/costs[1].ns, "x-"+baseline.name)
					})
				}
			})
		}
	}
}

// BenchmarkMissing times the two calls that read the input again when a value is missing.
func BenchmarkMissing(b *testing.B) {
	const m = 10_000_000
	p1, p2 := typical[0].make(m)
	for _, missing := range []int{1, m / 100, m / 10} {
		for _, i := range newRand(22).Perm(m)[:missing] {
			p1[i] = nan
		}
		for _, proc := range []procedure{screenDefault, columnwise} {
			b.Run(fmt.Sprintf("%d/%v", missing, proc), func(b *testing.B) {
				costs := race(b, m, func() { run(b, proc, p1, p2, 0.05) }, func() { floorBaseline.call(p1, p2) })
				b.ReportMetric(costs[0].ns/costs[1].ns, "x-floor")
			})
		}
	}
}

// BenchmarkScaling reports the cost of 10⁷ pairs, and as x-time and x-memory how
// many times that of 10⁶ it is.
func BenchmarkScaling(b *testing.B) {
	for _, s := range adverse {
		b.Run(s.name, func(b *testing.B) {
			small1, small2 := s.make(1e6)
			large1, large2 := s.make(1e7)
			for _, c := range append(contenders(b), floorBaseline) {
				b.Run(c.name, func(b *testing.B) {
					costs := race(b, len(large1), func() { c.call(large1, large2) }, func() { c.call(small1, small2) })
					b.ReportMetric(costs[0].ns/costs[1].ns, "x-time")
					b.ReportMetric(costs[0].bytes/costs[1].bytes, "x-memory")
				})
			}
		})
	}
}

// BenchmarkSmall cycles through more inputs than a branch predictor can learn,
// as a simulation does.
func BenchmarkSmall(b *testing.B) {
	rng := newRand(17)
	var p1, p2 [1024][]float64
	for i := range p1 {
		p1[i], p2[i] = simulate(rng, 200, 20, 10, 3)
	}
	for _, c := range slices.Concat(baselines, contenders(b)) {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i = (i + 1) % len(p1) {
				c.call(p1[i], p2[i])
			}
		})
	}
}

// BenchmarkBillion streams 10⁹ sparse pairs through Sieve into one call of
// Adaptive. Run it alone: peak-MB is all that the process has ever mapped.
func BenchmarkBillion(b *testing.B) {
	const chunks, size, m1, m2 = 1000, 1_000_000, 1000, 100
	p1 := make([]float64, size)
	p2 := make([]float64, size)
	for b.Loop() {
		rng := newRand(18)
		var kept1, kept2 []float64
		var spent time.Duration
		limit := size
		for range chunks {
			s1, s2 := simulate(rng, m1+m2, m1, m2, 4)
			for i := range p1 {
				p1[i] = rng.Float64()
				p2[i] = rng.Float64()
			}
			for i := range s1 {
				at := i * (size / len(s1))
				p1[at] = s1[i]
				p2[at] = s2[i]
			}
			spent += timed(func() {
				rows := sieve(b, p1, p2)
				kept1 = append(kept1, pick(p1, rows)...)
				kept2 = append(kept2, pick(p2, rows)...)
				if len(kept1) > limit {
					rows = sieve(b, kept1, kept2)
					kept1 = pick(kept1, rows)
					kept2 = pick(kept2, rows)
					limit = max(size, 2*len(rows))
				}
			})
		}
		var res result
		spent += timed(func() { res = run(b, adaptiveHolm, kept1, kept2, 0.05) })
		b.ReportMetric(spent.Seconds(), "s-testing")
		b.ReportMetric(float64(res.Tested), "kept")
		b.ReportMetric(float64(len(res.Rejected)), "rejected")
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	b.ReportMetric(float64(stats.Sys)/1e6, "peak-MB")
}

func BenchmarkOracle(b *testing.B) {
	for _, f := range []screenmin.FalseAltDist{screenmin.NormalShift{SNR: 4}, distuv.Beta{Alpha: 0.1, Beta: 1}} {
		for _, size := range []int{100, 1e6, 1e9} {
			b.Run(fmt.Sprintf("%T/M=%.0e", f, float64(size)), func(b *testing.B) {
				for b.Loop() {
					must(screenmin.Oracle(screenmin.Model{M: size, Pi1: 0.1, Pi2: 0.05, F: f}, 0.05))
				}
			})
		}
	}
}

// The cost of an exact sum follows the spread of |S|. That is widest when each
// pair is selected with probability one half.
func BenchmarkExactSums(b *testing.B) {
	for _, setting := range []struct {
		name   string
		snr, c float64
	}{{"default", 4, screenmin.DefaultThreshold}, {"widest", 0.5, 0.28}} {
		for _, name := range []string{"FWERBound", "FWER", "Power"} {
			for _, size := range []int{1e3, 1e6, 1e9} {
				b.Run(fmt.Sprintf("%s/%s/M=%.0e", setting.name, name, float64(size)), func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						must(quantities[name](normalModel(size, 0.1, 0.05, setting.snr), 0.05, setting.c))
					}
				})
			}
		}
	}
}

// x-pair is the time over that of one FWER and one Power at the answer.
func BenchmarkExactOracle(b *testing.B) {
	for _, setting := range []struct {
		name     string
		pi1, pi2 float64
		f        screenmin.FalseAltDist
	}{
		{"free", 0.1, 0.05, screenmin.NormalShift{SNR: 3}},
		{"binding", 0.9, 0.001, screenmin.NormalShift{SNR: 3}},
		{"strong", 0.1, 0.05, screenmin.NormalShift{SNR: 6}},
		{"atom", 0.5, 0.5, cdf(func(p float64) float64 { return 0.3 + 0.7*p })},
	} {
		for _, size := range []int{1e3, 1e6, 1e9} {
			b.Run(fmt.Sprintf("%s/M=%.0e", setting.name, float64(size)), func(b *testing.B) {
				m := screenmin.Model{M: size, Pi1: setting.pi1, Pi2: setting.pi2, F: setting.f}
				var c float64
				var search, pair time.Duration
				for b.Loop() {
					search += timed(func() { c = must(screenmin.ExactOracle(m, 0.05)) })
					pair += timed(func() { exact(m, 0.05, c) })
				}
				b.ReportMetric(float64(search)/float64(b.N), "ns/op")
				b.ReportMetric(float64(search)/float64(pair), "x-pair")
			})
		}
	}
}

func timed(f func()) time.Duration {
	start := time.Now()
	f()
	return time.Since(start)
}
