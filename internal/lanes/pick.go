package lanes

// A Pick names one lane of one frame of a scan.
type Pick struct{ Frame, Lane uint8 }

// Picks are some lanes of the frames of a scan.
type Picks struct {
	Frames []Row
	Picks  []Pick
}

// MaxPicks is the most that SummarizePicked takes at once. Their frames then stay in the first-level cache.
const MaxPicks = 16 * RowLen

// Picked is scratch memory.
type Picked struct {
	suffixes, prefixes [MaxPicks / RowLen * MaxFrameRows]Row
}

// SummarizePicked is SummarizeMerged for n pairs of lanes that do not lie side by side, where n is 1 to MaxPicks. It
// copies them so that they do. Element i of Results.Flat is then the result for pick i of each.
//
// It reads the picks in whole rows. Those beyond n have no effect, but all must name frames that exist: like the
// assembly, it does not check that.
func (s *Summarizer) SummarizePicked(out *Results, space *Picked, suffixes, prefixes *Picks, n int) {
	rows, frames := s.want.FrameRows(), (n+RowLen-1)/RowLen
	for i := range frames {
		suffixes.fill(space.suffixes[(frames-1-i)*rows:][:rows], i*RowLen)
		prefixes.fill(space.prefixes[i*rows:][:rows], i*RowLen)
	}
	s.SummarizeMerged(out, space.suffixes[:], space.prefixes[:], frames)
}

// fill copies a row of picks, from an index on, to the lanes of a frame.
func (p *Picks) fill(frame []Row, first int) {
	picks, scanned, size := p.Picks[first:first+RowLen], &p.Frames[0][0], len(frame)*RowLen
	find := func(pick Pick) *float64 { return at(scanned, int(pick.Frame)*size+int(pick.Lane)) }
	p0, p1, p2, p3 := find(picks[0]), find(picks[1]), find(picks[2]), find(picks[3])
	p4, p5, p6, p7 := find(picks[4]), find(picks[5]), find(picks[6]), find(picks[7])
	for i := 0; i < size; i += RowLen {
		row := rowAt(&frame[0], 8*i)
		row[0], row[1], row[2], row[3] = *at(p0, i), *at(p1, i), *at(p2, i), *at(p3, i)
		row[4], row[5], row[6], row[7] = *at(p4, i), *at(p5, i), *at(p6, i), *at(p7, i)
	}
}
