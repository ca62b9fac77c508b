package main

// A target is the least ratio of speeds, in values a second, that the package aims
// for between two contenders in one trial.
type target struct {
	trial, ours, theirs string
	ratio               float64
}

var targets = func() []target {
	all := []target{
		{"random/32Mi", "Of", readLimit, 0.85},
		{"random/32Mi", "Of", "tphakala", 1.6},
		{"random/64Ki", "Of/avx512", "gonum", 45},
		{"random/64Ki", "Of/avx2", "gonum", 24},
		{"random/64Ki", "Of/generic", "gonum", 3},
		{"random/8", "Of", "gonum", 1.5},
		{"random/32", "Of", "gonum", 4},
		{"random/256", "Of", "gonum", 15},
		{"random/8", "Of+statistics", "gonum", 1.5},
		{"random/32", "Of+statistics", "gonum", 4},
		{"random/256", "Of+statistics", "gonum", 15},
		{"random/4Ki", "MeanVariance", "tphakala", 1.1},
		{"random/64Ki", "MeanVariance", "tphakala", 1.1},
		{"random/1Mi", "MeanVariance", "tphakala", 1.1},
		{"shapes/64Ki", "gappy/avx512", "random/avx512", 0.5},
		{"shapes/64Ki", "gappy/avx2", "random/avx2", 0.33},
		{"shapes/64Ki", "sorted", "random", 0.7},
		{"shapes/64Ki", "constant", "random", 0.7},
		{"random/64Ki", "Add", "Welford", 0.8},
		{"types/64Ki", "float32", "float64", 0.6},
		{"types/64Ki", "int64", "float64", 0.4},
		{"weights/64Ki", "OfWeighted", "gonum", 15},
		{"pairs/64Ki", "OfPairs", "gonum", 5},
	}
	for _, n := range sizes {
		ratio := 0.9
		if n == 2*mi {
			ratio = 1.4
		}
		all = append(all, target{trialName("random", n), "OfParallel", "Of", ratio})
	}
	return all
}()

// measured returns the ratio in each round, or nil if the run lacks a contender.
func (t target) measured(r report) []float64 {
	_, ours, haveOurs := r.find(t.trial, t.ours)
	_, theirs, haveTheirs := r.find(t.trial, t.theirs)
	if !haveOurs || !haveTheirs {
		return nil
	}
	return ratios(ours, theirs)
}
