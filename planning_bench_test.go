package screenmin_test

import (
	"fmt"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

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
	}{{"free", 0.1, 0.05}, {"binding", 0.9, 0.001}} {
		for _, size := range []int{1e3, 1e6, 1e9} {
			b.Run(fmt.Sprintf("%s/M=%.0e", setting.name, float64(size)), func(b *testing.B) {
				m := normalModel(size, setting.pi1, setting.pi2, 3)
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
