package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

const reportVersion = 1

// A report is one run on one machine. It is saved as JSON, with every sample.
type report struct {
	Version int           `json:"version"`
	Date    string        `json:"date"`
	Machine machine       `json:"machine"`
	Trials  []trialResult `json:"trials"`
}

type trialResult struct {
	Data    string   `json:"data"`
	Values  int      `json:"values"`
	Results []result `json:"results"`
}

type result struct {
	Name  string    `json:"name"`
	Bytes int       `json:"bytes_per_value"`
	Nanos []float64 `json:"ns_per_call"`   // one for each round
	Error *float64  `json:"error_epsilon"` // null where it is not measured
}

func median(xs []float64) float64 {
	return quantile(xs, 0.5)
}

func quantile(xs []float64, q float64) float64 {
	return slices.Sorted(slices.Values(xs))[int(q*float64(len(xs)-1)+0.5)]
}

// spread returns half the interquartile range, as a percentage of the median.
func spread(xs []float64) float64 {
	return 50 * (quantile(xs, 0.75) - quantile(xs, 0.25)) / median(xs)
}

func (t trialResult) name() string {
	return trialName(t.Data, t.Values)
}

// best returns the time of the fastest round. Noise only ever adds to a time.
func (r result) best() float64 {
	return slices.Min(r.Nanos)
}

// speed returns the throughput of r in GB/s.
func (t trialResult) speed(r result) float64 {
	return float64(t.Values) * float64(r.Bytes) / r.best()
}

// ratio returns how many times as fast as b a is.
func ratio(a, b result) float64 {
	return b.best() / a.best()
}

// find looks up a contender. A name without a kernel means the default kernel.
func (r report) find(trial, name string) (trialResult, result, bool) {
	return r.findOn(trial, name, r.Machine.Kernel)
}

func (r report) findOn(trial, name, kernel string) (trialResult, result, bool) {
	for _, t := range r.Trials {
		for _, res := range t.Results {
			if t.name() == trial && (res.Name == name || res.Name == name+"/"+kernel) {
				return t, res, true
			}
		}
	}
	return trialResult{}, result{}, false
}

// kernels returns those that took part, with the default first.
func (r report) kernels() []string {
	all := []string{r.Machine.Kernel}
	for _, t := range r.Trials {
		for _, res := range t.Results {
			if _, k, ok := strings.Cut(res.Name, "/"); ok && !slices.Contains(all, k) {
				all = append(all, k)
			}
		}
	}
	return all
}

func (r report) save(path string) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(data, '\n'), 0o666)
}

func loadReports(paths []string) ([]report, error) {
	reports := make([]report, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if err = json.Unmarshal(data, &reports[i]); err == nil {
			err = reports[i].check()
		}
		if err != nil {
			return nil, fmt.Errorf("%s: not a saved run: %w", path, err)
		}
	}
	return reports, nil
}

func (r report) check() error {
	if r.Version != reportVersion {
		return fmt.Errorf("its version is %d, and this program reads %d", r.Version, reportVersion)
	}
	if len(r.Trials) == 0 {
		return errors.New("it has no trials")
	}
	for _, t := range r.Trials {
		for _, res := range t.Results {
			if len(res.Nanos) == 0 || len(res.Nanos) != len(t.Results[0].Nanos) ||
				slices.Min(res.Nanos) <= 0 || t.speed(res) <= 0 {
				return fmt.Errorf("%q in %q has missing or impossible samples", res.Name, t.name())
			}
		}
	}
	return nil
}
