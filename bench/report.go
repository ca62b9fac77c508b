package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

const reportVersion = 1

// A report is one run on one machine. It is saved as JSON, with every sample.
type report struct {
	Version int           `json:"version"`
	Date    string        `json:"date"`
	Commit  string        `json:"commit,omitempty"` // empty if it is unknown
	Machine machine       `json:"machine"`
	Trials  []trialResult `json:"trials"`

	path string // that it was loaded from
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

	calls int // in each sample
}

func (t trialResult) key() trialKey { return trialKey{t.Data, t.Values} }

// best returns the time of the fastest round. Noise only ever adds to a time.
func (r result) best() float64 {
	return slices.Min(r.Nanos)
}

// speed returns the throughput of r in GB/s.
func (t trialResult) speed(r result) float64 {
	return float64(t.Values) * float64(r.Bytes) / r.best()
}

// find looks up a contender. A name without a kernel means the default kernel, which is the best that the machine has
// unless MOMENTS_KERNEL chose another.
func (r report) find(trial trialKey, name string) (trialResult, result, bool) {
	for _, t := range r.Trials {
		if t.key() != trial {
			continue
		}
		for _, res := range t.Results {
			if res.Name == name || res.Name == name+"/"+r.Machine.Kernel {
				return t, res, true
			}
		}
	}
	return trialResult{}, result{}, false
}

// matching returns r with only the trials whose names match.
func (r report) matching(only *regexp.Regexp) report {
	unwanted := func(t trialResult) bool { return !only.MatchString(t.key().String()) }
	r.Trials = slices.DeleteFunc(slices.Clone(r.Trials), unwanted)
	return r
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

func loadReport(path string) (report, error) {
	r := report{path: path}
	data, err := os.ReadFile(path)
	if err != nil {
		return r, err
	}
	if err = json.Unmarshal(data, &r); err == nil {
		err = r.check()
	}
	if err != nil {
		return r, fmt.Errorf("%s: not a saved run: %w", path, err)
	}
	return r, nil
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
				return fmt.Errorf("%q in %q has missing or impossible samples", res.Name, t.key())
			}
		}
	}
	return nil
}
