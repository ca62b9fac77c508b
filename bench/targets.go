package main

// A goal is a row of the headline table: the least ratios of speed that the package aims
// for in one job.
type goal struct {
	label   string
	pureGo  bool // it is about the generic kernel, not those in assembly
	targets []target
}

// A target is a ratio between two contenders in one trial.
type target struct {
	trial, ours, theirs string
	ratio               float64
}

// across returns targets for the same contenders in several trials.
func across(ours, theirs string, trials []string, ratios ...float64) (all []target) {
	for i, trial := range trials {
		all = append(all, target{trial, ours, theirs, ratios[i%len(ratios)]})
	}
	return all
}

// among returns targets for several contenders in one trial.
func among(trial string, ours []string, theirs string, ratios ...float64) (all []target) {
	for i, name := range ours {
		all = append(all, target{trial, name, theirs, ratios[i%len(ratios)]})
	}
	return all
}

func goals(m machine) []goal {
	type names = []string
	pureOf := 4.5
	switch {
	case m.Platform == "js/wasm":
		pureOf = 3
	case m.Level == "v1" || m.Level == "v2":
		pureOf = 2.2
	}
	rolling := names{"rolling 20/256Ki", "rolling 300/256Ki", "rolling 5000/256Ki"}
	return []goal{
		{"Of / read limit, 32Mi", false, across("Of", readLimit, names{"random/32Mi"}, 0.9)},
		{"Of / gonum, 64Ki", false, across("Of", "gonum", names{"random/64Ki"}, 27)},
		{"Of, statistics / gonum, 8 32 256", false, across("Of+statistics", "gonum", names{"random/8", "random/32", "random/256"}, 2.2, 4.5, 15)},
		{"MeanVariance / gonum's, 8 32", false, across("MeanVariance", gonumsTwo, names{"random/8", "random/32"}, 1, 1.5)},
		{"MeanVariance / tphakala, 256 4Ki", false, across("MeanVariance", "tphakala", names{"random/256", "random/4Ki"}, 0.9, 1.1)},
		{"Add, weighted, pair / textbook", false, among("single/64Ki", names{"State.Add", "AddWeighted", "Bivariate.Add"}, textbookName, 1.1, 0.5, 0.7)},
		{"Accumulator, Decaying / textbook", false, among("single/64Ki", names{"Accumulator.Add", "Decaying.Add"}, textbookName, 5, 0.4)},
		{"float32, int32 / float64", false, among("types/64Ki", names{"float32", "int32"}, "float64", 0.8, 0.6)},
		{"int16, uint8 / float64", false, among("types/64Ki", names{"int16", "uint8"}, "float64", 0.6)},
		{"weighted, pairs, both / gonum", false, []target{
			{"weights/64Ki", "OfWeighted", "gonum", 15}, {"pairs/64Ki", "OfPairs", "gonum", 5}, {"weighted pairs/64Ki", "OfWeightedPairs", "gonum", 3},
		}},
		{"Rolling variance / loop, 20 300 5000", false, across("Variance", addAndRemove, rolling, 1)},
		{"Rolling kurtosis, correlation / loop", false, among(rolling[1], names{"ExKurtosis", "Correlation"}, addAndRemove, 0.3)},
		{"Sliding / textbook, 20 100000", false, among("sliding/256Ki", names{"Sliding 20", "Sliding 100000"}, textbookName, 0.17)},
		{"AddColumns / Of, 3 16 100 1000", false, among("columns/1Mi", names{"3 columns", "16 columns", "100 columns", "1000 columns"}, "Of", 0.4)},
		{"OfValid / Of", false, across("OfValid", "Of", names{"nulls/64Ki"}, 0.5)},
		{"pure Go Of, two, pairs / gonum", true, []target{
			{"random/64Ki", "Of", "gonum", pureOf}, {"random/64Ki", "MeanVariance", gonumsTwo, 1.2}, {"pairs/64Ki", "OfPairs", "gonum", 1.2},
		}},
		{"pure Go Rolling variance / loop", true, across("Variance", addAndRemove, rolling, 0.25)},
	}
}

// measured returns the ratio on a kernel, or false if the run lacks a contender.
func (t target) measured(r report, kernel string) (float64, bool) {
	_, ours, haveOurs := r.findOn(t.trial, t.ours, kernel)
	_, theirs, haveTheirs := r.findOn(t.trial, t.theirs, kernel)
	if !haveOurs || !haveTheirs {
		return 0, false
	}
	return ratio(ours, theirs), true
}

// inHeadlines reports whether the short report needs a trial.
func inHeadlines(trial string) bool {
	for _, g := range goals(machine{}) {
		for _, t := range g.targets {
			if t.trial == trial {
				return true
			}
		}
	}
	return false
}
