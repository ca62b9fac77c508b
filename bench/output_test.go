package main

import (
	"bytes"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	maxLines = 50
	released = "testdata/e40d78c.json" // saved by that commit; never edit it
)

var leastEffort = effort{sample: time.Microsecond, summary: pace{1, 1, 1}, others: pace{1, 1, 1}}

func bench(t *testing.T, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, run(args, &out, io.Discard))
	return out.String()
}

func summarized() []trial {
	return slices.DeleteFunc(trials(), func(t trial) bool { return !inSummary(t) })
}

var watch = newStopwatch(finestClock())

// madeUp returns a run in which every job has the same samples, in ns a value.
func madeUp(cpu, kernel string, samples ...float64) report {
	r := report{Version: reportVersion, Commit: "1234567", Machine: machine{CPU: cpu, Go: "go1.26", Kernel: kernel}}
	for _, t := range summarized() {
		nanos := generate(len(samples), func(i int) float64 { return samples[i] * float64(t.n) })
		results := []result{}
		for _, j := range jobs {
			if j.trial.key() == t.key() {
				results = append(results, result{Name: j.ours + "/" + kernel, Bytes: 8, Nanos: slices.Clone(nanos)})
			}
		}
		r.Trials = append(r.Trials, trialResult{t.data, t.n, results})
	}
	return r
}

func saved(t *testing.T, name string, r report) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, r.save(path))
	return path
}

func requirePNG(t *testing.T, path string) {
	_, err := png.Decode(bytes.NewReader(must(os.ReadFile(path))))
	require.NoError(t, err)
}

func TestARunIsShortAndHasEveryJob(t *testing.T) {
	r := measure(summarized(), leastEffort, watch, io.Discard)
	for _, j := range jobs {
		assert.True(t, r.cost(j.trial.key(), j.ours).measured(), j.label)
	}
	text := bench(t, saved(t, "run.json", r))
	assert.LessOrEqual(t, strings.Count(text, "\n"), maxLines)
	assert.NotContains(t, text, "target")
	assert.NotContains(t, text, " - ")
	assert.Contains(t, text, "float32")
}

func TestAJobWithoutItsRivalIsAFault(t *testing.T) {
	assert.ErrorContains(t, madeUp("CPU", "avx2", 1).checkJobs(), `slices of 4/256 has no contender "two passes"`)
}

func TestTheSummaryShowsTheFastestLoop(t *testing.T) {
	r := madeUp("CPU", "avx2", 4)
	groups := &r.Trials[slices.IndexFunc(r.Trials, func(t trialResult) bool { return t.Data == "groups 1000" })]
	groups.Results = append(groups.Results,
		result{Name: addLoop, Bytes: 8, Nanos: []float64{12 * mi}},
		result{Name: welfordLoop, Bytes: 8, Nanos: []float64{2 * mi}})
	assert.Regexp(t, `1000 groups +4\.0 +0\.50× +Welford loop`, bench(t, saved(t, "run.json", r)))
}

func TestARunIntoAFileShowsNoProgressAndSaysHowToSave(t *testing.T) {
	stderr := must(os.Create(filepath.Join(t.TempDir(), "stderr")))
	require.NoError(t, run([]string{"-quick", "-only", "^stored/"}, io.Discard, stderr))
	require.NoError(t, stderr.Close())
	assert.Regexp(t, `^This run was not saved.*-json[^\r\n]*\n$`, string(must(os.ReadFile(stderr.Name()))))

	var quiet strings.Builder
	path := filepath.Join(t.TempDir(), "run.json")
	require.NoError(t, run([]string{"-quick", "-only", "^stored/", "-json", path}, io.Discard, &quiet))
	require.NoError(t, run([]string{path}, io.Discard, &quiet))
	assert.Empty(t, quiet.String())
}

func TestTrialsHaveNamesOfTheirOwn(t *testing.T) {
	all := trials()
	assert.Len(t, distinct(generate(len(all), func(i int) string { return all[i].key().String() })), len(all))
}

func TestARepeatAddsRoundsToTheSameTrial(t *testing.T) {
	e := leastEffort
	e.others.rounds, e.repeats = 2, 2
	r := measure([]trial{randomTrial(8)}, e, watch, io.Discard)
	require.Len(t, r.Trials, 1)
	for _, result := range r.Trials[0].Results {
		assert.Len(t, result.Nanos, 6, result.Name)
	}
}

func TestALimitSparesTheSummary(t *testing.T) {
	e := leastEffort
	e.limit = time.Nanosecond
	var stderr strings.Builder
	r := measure([]trial{randomTrial(8), randomTrial(32)}, e, watch, &stderr)
	require.Len(t, r.Trials, 1)
	assert.Equal(t, "random/32", r.Trials[0].key().String())
	assert.Contains(t, stderr.String(), "add -all")
}

func TestAComparisonSetsBestKernelsSideBySide(t *testing.T) {
	x86, arm := madeUp("Big(R) 64-Core Processor", "avx512", 4, 4.1, 4.2), madeUp("Small", "neon", 2, 2, 2.1)
	arm.Machine.Go, arm.Trials = "go1.27", arm.Trials[:len(arm.Trials)-1]
	picture := filepath.Join(t.TempDir(), "both.png")
	text := bench(t, "-plot", picture, saved(t, "a.json", x86), saved(t, "b.json", arm))
	assert.Regexp(t, `job +Big +Small\n`, text)
	assert.Regexp(t, `from memory +4\.0 +2\.0 +2\.0×\n`, text)
	assert.Regexp(t, `overall +2\.0×\n`, text)
	assert.Contains(t, text, "The Go versions differ, which may explain a difference: go1.26, go1.27.")
	assert.Contains(t, text, "left out: 1.")
	assert.NotContains(t, text, "commits")
	assert.NotContains(t, text, noisyMark)
	assert.LessOrEqual(t, strings.Count(text, "\n"), maxLines)
	requirePNG(t, picture)
}

func TestOverallIsTheGeometricMean(t *testing.T) {
	assert.InEpsilon(t, 4, geometricMean([]cost{{1, 1}, {16, 16}}).best, 1e-15)
}

func TestADifferenceWithinTheNoiseIsNoWin(t *testing.T) {
	quiet := saved(t, "quiet.json", madeUp("CPU one", "avx2", 4, 4, 4))
	text := bench(t, quiet, saved(t, "busy.json", madeUp("CPU one", "avx2", 3, 9, 30)))
	assert.Regexp(t, `job +quiet.json +busy.json\n`, text)
	assert.Regexp(t, `from memory +4\.0 +3\.0\? +same\?\n`, text)
	assert.Regexp(t, `overall +same\?\n`, text)
	assert.Equal(t, 1, strings.Count(text, "Stop other work"))
	assert.Regexp(t, `overall +same\n`, bench(t, quiet, saved(t, "near.json", madeUp("Other", "avx2", 3.9, 3.9, 3.9))))
	assert.Regexp(t, `job +run 1 +run 2\n`, bench(t, quiet, quiet))
}

func TestAgainstListsTheRowsThatGotSlower(t *testing.T) {
	before, now := madeUp("CPU one", "avx2", 4, 4, 4), madeUp("CPU one", "avx2", 4, 4, 4)
	_, slower, _ := now.find(rowsTrial(32).key(), "OfRows")
	_, faster, _ := now.find(groupsTrial(1000).key(), "AddGroups")
	for i := range slower.Nanos {
		slower.Nanos[i] *= 2
		faster.Nanos[i] /= 2
	}
	text := bench(t, "-against", saved(t, "before.json", before), saved(t, "now.json", now))
	assert.Contains(t, text, "1 got slower and 1 faster")
	assert.Regexp(t, `rows of 32/64Ki +OfRows/avx2 +4\.0 +8\.0 +0\.50×\n`, text)
	assert.NotContains(t, text, "AddGroups")
}

func TestAReleasedReportOpens(t *testing.T) {
	assert.Regexp(t, `rows of 32 +0\.\d+`, bench(t, released))
	assert.Contains(t, bench(t, "-all", released), "onlinestats")
	text := bench(t, released, saved(t, "new.json", madeUp("Other", "neon", 4, 4, 4)))
	assert.Contains(t, text, "The commits differ, which may explain a difference: unknown, 1234567.")
	assert.Contains(t, text, "geometric mean of the 6 ratios")

	again := filepath.Join(t.TempDir(), "again.json")
	bench(t, "-json", again, released)
	assert.Equal(t, must(os.ReadFile(released)), must(os.ReadFile(again)))
}

func TestSaveShowAndPlot(t *testing.T) {
	path, picture := filepath.Join(t.TempDir(), "run.json"), filepath.Join(t.TempDir(), "run.png")
	live := bench(t, "-quick", "-only", "^random/(8|256)$", "-json", path, "-plot", picture)
	requirePNG(t, picture)
	assert.Equal(t, live, bench(t, "-all", path))
	assert.Contains(t, bench(t, path, path), "none of the main jobs in common")
	assert.Regexp(t, `random/8 +gonum +[\d.?]+ +[\d.?]+\n`, bench(t, "-all", path, path))

	for want, args := range map[string][]string{
		"run.png: not a saved run": {picture},
		"no trial matches":         {"-only", "nothing"},
		"-json saves one run":      {"-json", path, path, path},
		"-against judges one run":  {"-against", path, path, path},
		"-plot needs runs":         {"-plot", picture, path, path},
	} {
		assert.ErrorContains(t, run(args, io.Discard, io.Discard), want)
	}
}

func TestTextFromAFileStaysText(t *testing.T) {
	r := madeUp("red\x1b[31m\tCPU\n", "odd\x1b", 1)
	r.Commit, r.Date, r.Machine.Go = "\x1b", "\x1b", "\x1b"
	path := saved(t, "run.json", r)
	for _, args := range [][]string{{path}, {"-all", path}, {path, released}, {"-against", released, path}} {
		assert.NotContains(t, bench(t, args...), "\x1b", args)
	}
}
