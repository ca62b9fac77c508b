package moments

// addColumns adds so many rows of data to the states of their columns.
func addColumns[T Number](states []State, data []T, stride, rows int) {
	a := new(Accumulator[T])
	for c := range states {
		a.Reset()
		for i := range rows {
			a.Add(data[i*stride+c])
		}
		states[c].Merge(a.State())
	}
}
