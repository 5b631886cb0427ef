package main

import (
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"github.com/screenmin/screenmin"
)

// An estimate is a mean over data sets, with its Monte Carlo standard error.
type estimate struct{ mean, se float64 }

func estimateOf(xs []float64) estimate {
	mean, sd := stat.MeanStdDev(xs, nil)
	return estimate{mean, stat.StdErr(sd, float64(len(xs)))}
}

// An outcome is how one procedure did in one setting.
type outcome struct{ fwer, fdr, power estimate }

// A metric is one part of an outcome.
type metric struct {
	name string
	of   func(outcome) estimate
}

var (
	fwerMetric  = metric{"FWER", func(o outcome) estimate { return o.fwer }}
	fdrMetric   = metric{"FDR", func(o outcome) estimate { return o.fdr }}
	powerMetric = metric{"Power", func(o outcome) estimate { return o.power }}
)

type (
	outcomes [len(procedures)]outcome
	results  map[string]outcomes // by the name of the job
)

// A job is a number of data sets to be drawn from one population.
type job struct {
	name, seed string
	runs       int
	procs      []procedure // the outcomes of the others stay zero
	population
}

// newRand gives each job a stream of its own, so that its data do not
// depend on what else is run, or in what order.
func (s job) newRand() *rand.Rand {
	h := fnv.New64a()
	io.WriteString(h, s.seed)
	return rand.New(rand.NewPCG(h.Sum64(), 0))
}

// measure applies a job's procedures to the same data sets.
func measure(s job) (out outcomes, err error) {
	oracle, err := screenmin.Oracle(s.model(), alpha)
	if err != nil {
		return out, err
	}
	rng := s.newRand()
	var erred, share, found [len(procedures)][]float64
	for range s.runs {
		p1, p2 := s.draw(rng)
		for j, proc := range s.procs {
			findings, err := proc.reject(p1, p2, oracle)
			if err != nil {
				return out, fmt.Errorf("%s at %v: %w", proc.name, s.name, err)
			}
			correct, _ := slices.BinarySearch(findings, s.mediators)
			erred[j] = append(erred[j], float64(min(len(findings)-correct, 1)))
			share[j] = append(share[j], float64(len(findings)-correct)/float64(max(len(findings), 1)))
			found[j] = append(found[j], float64(correct)/float64(max(s.mediators, 1)))
		}
	}
	for j, proc := range s.procs {
		out[index(proc.name)] = outcome{estimateOf(erred[j]), estimateOf(share[j]), estimateOf(found[j])}
	}
	return out, nil
}

// measureAll measures the jobs concurrently, and names each on progress
// when it is done.
func measureAll(jobs []job, workers int, progress io.Writer) (results, error) {
	var (
		res  = results{}
		errs []error
		mu   sync.Mutex
		wg   sync.WaitGroup
	)
	queue := make(chan job)
	for range workers {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for s := range queue {
				out, err := measure(s)
				mu.Lock()
				res[s.name] = out
				errs = append(errs, err)
				fmt.Fprintf(progress, "%2d/%d  %v\n", len(res), len(jobs), s.name)
				mu.Unlock()
			}
		}()
	}
	for _, s := range jobs {
		queue <- s
	}
	close(queue)
	wg.Wait()
	return res, errors.Join(errs...)
}
