package main

import (
	"fmt"
	"strings"
)

// formatTables returns the results as a Markdown page that is aligned for a
// terminal too.
func formatTables(res results, runs int) string {
	var w strings.Builder
	fmt.Fprintf(&w, `# Results of the simulation study

Written by `+"`go -C study run . -runs %d`"+`; [study.md](study.md) gives the designs, the terms and the findings.
Each cell is a mean ± its Monte Carlo standard error, at α = %v. The paper's design comes first, with %[1]d data
sets for each cell and π2 = %[3]v. [The second design](#the-second-design) has %d, and [the arrays](#arrays) have %d.
`, runs, alpha, pi2, stressRuns*runs, arrayRuns*runs)
	for _, sc := range scenarios {
		fmt.Fprintf(&w, "\n## %v\n", sc)
		for _, m := range []metric{fwerMetric, powerMetric} {
			writeHeader(&w, m.name, forFWER, "|   ρ |  π1 |", "|----:|----:|")
			for _, rho := range rhos {
				for _, pi1 := range pi1s {
					writeRow(&w, m, forFWER, fmt.Sprintf("| %.1f | %.1f |", rho, pi1), res[setting{sc, rho, pi1}.String()])
				}
			}
		}
	}

	w.WriteString("\n## The second design\n\n")
	var jobs []job
	for _, s := range secondDesign {
		jobs = append(jobs, s.job(runs))
	}
	writeSettings(&w, jobs)
	writeResults(&w, res, jobs, forFWER, forFDR)

	w.WriteString("\n## Arrays\n\n")
	jobs = nil
	for _, a := range arrayDesign {
		jobs = append(jobs, a.job(runs))
	}
	writeSettings(&w, jobs)
	writeResults(&w, res, jobs, recommended[:1], recommended[1:])
	return w.String()
}

const label = "| %-32s |"

func writeSettings(w *strings.Builder, jobs []job) {
	fmt.Fprintf(w, label+"      m | Mediators | First only | Second only |         SNR |\n", "Setting")
	fmt.Fprintf(w, "|%s|-------:|----------:|-----------:|------------:|------------:|\n", strings.Repeat("-", 34))
	for _, s := range jobs {
		fmt.Fprintf(w, label+" %6d | %9d | %10d | %11d | %11s |\n", s.name, s.m, s.mediators, s.firstOnly, s.secondOnly, s.strength())
	}
}

// writeResults gives the error rate and the power of the procedures for each rate.
func writeResults(w *strings.Builder, res results, jobs []job, fwerProcs, fdrProcs []procedure) {
	for _, table := range []struct {
		title string
		m     metric
		procs []procedure
	}{{"FWER", fwerMetric, fwerProcs}, {"Power", powerMetric, fwerProcs}, {"FDR", fdrMetric, fdrProcs}, {"Power with FDR", powerMetric, fdrProcs}} {
		writeHeader(w, table.title, table.procs, fmt.Sprintf(label, "Setting"), "|"+strings.Repeat("-", 34)+"|")
		for _, s := range jobs {
			if table.m.name != powerMetric.name || s.mediators > 0 {
				writeRow(w, table.m, table.procs, fmt.Sprintf(label, s.name), res[s.name])
			}
		}
	}
}

// strength describes the signals, if there are any of normal statistics.
func (p population) strength() string {
	if p.worstCase || p.mediators+p.firstOnly+p.secondOnly == 0 {
		return ""
	}
	return fmt.Sprintf("(%g, %g)", p.snr1, p.snr2)
}

func writeHeader(w *strings.Builder, title string, procs []procedure, labels, rule string) {
	fmt.Fprintf(w, "\n### %s\n\n%s", title, labels)
	for _, proc := range procs {
		fmt.Fprintf(w, " %15s |", proc.name)
	}
	fmt.Fprintf(w, "\n%s%s\n", rule, strings.Repeat("----------------:|", len(procs)))
}

func writeRow(w *strings.Builder, m metric, procs []procedure, labels string, row outcomes) {
	w.WriteString(labels)
	for _, proc := range procs {
		o := row[index(proc.name)]
		fmt.Fprintf(w, " %7.3f ± %.3f |", m.of(o).mean, m.of(o).se)
	}
	w.WriteByte('\n')
}
