// Study repeats the simulation study of Djordjilović, Hemerik and Thoresen
// (2019) with screenmin's public API, and adds a second design that looks for
// weak spots, and a third with 200,000 candidates. It prints the error rates and
// the power of each procedure, and writes them to study-results.md and figures/
// in the folder that -out names. The output depends on -runs alone, not on the
// number of cores.
//
// Usage, from the root of the repository:
//
//	go -C study run . [-runs 1000] [-out ../docs]
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("study: ")
	runs := flag.Int("runs", 1000, fmt.Sprintf("data sets for each of the paper's settings; the second design has %d times as many, and the arrays %d times", stressRuns, arrayRuns))
	out := flag.String("out", "../docs", "`folder` for study-results.md and figures/, which are overwritten")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q; see -help", flag.Arg(0))
	}
	err := run(*runs, *out, os.Stdout, os.Stderr)
	if err != nil {
		log.Fatal(err)
	}
}

func run(runs int, out string, stdout, progress io.Writer) error {
	if runs < 2 {
		return fmt.Errorf("-runs = %d, want at least 2 for a Monte Carlo error", runs)
	}
	figures := filepath.Join(out, "figures")
	err := os.MkdirAll(figures, 0o777)
	if err != nil {
		return err
	}
	res, err := measureAll(allJobs(runs), runtime.GOMAXPROCS(0), progress)
	if err != nil {
		return err
	}
	tables := formatTables(res, runs)
	_, err = io.WriteString(stdout, tables)
	if err != nil {
		return err
	}
	err = os.WriteFile(filepath.Join(out, "study-results.md"), []byte(tables), 0o666)
	if err != nil {
		return err
	}
	err = drawAll(res, runs, figures)
	if err != nil {
		return err
	}
	fmt.Fprintln(progress, "wrote study-results.md and figures/ in", out)
	return nil
}

// drawAll writes every figure of the docs to dir.
func drawAll(res results, runs int, dir string) error {
	conditional, err1 := conditionalFigure()
	threshold, err2 := thresholdFigure()
	scatter, err3 := scatterFigure()
	err := errors.Join(err1, err2, err3)
	if err != nil {
		return err
	}
	figures := map[string]figure{"conditional": conditional, "threshold": threshold, "scatter": scatter, "levels": levelsFigure(res)}
	for _, rho := range rhos {
		figures[fmt.Sprint("rho-", rho)] = resultsFigure(res, rho, runs)
	}
	for name, f := range figures {
		err := f.save(filepath.Join(dir, name+".png"))
		if err != nil {
			return err
		}
	}
	return nil
}
