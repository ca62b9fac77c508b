package lanes

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

func TestRechecksMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for i, f := range fixture.Families {
			n := fixture.InTurn([]int{3, 8, 21, 256}, i)
			yield(f.Name, func(_ *testing.T, junk float64) []float64 {
				xs, ws := withJunk(f.Make(n), junk), withJunk(fixture.WholeWeights.Weights(n), junk)
				partners := withJunk(fixture.TenthMissing.Weights(n), junk)
				hasTiny, hasHuge, missing := Inspect(xs)
				alone, paired := Total(xs, xs, missing), Total(xs, partners, true)
				float32s := fixture.Float32s(xs)
				singleMissing := slices.ContainsFunc(float32s, func(x float32) bool { return x-x != 0 })
				ofFloat32s := Total(float32s, float32s, singleMissing)
				return []float64{
					ofFloat32s.Hi, ofFloat32s.Lo, asFloat(Differs(xs, xs, nil, 0, missing)),
					asFloat(hasTiny), asFloat(hasHuge), asFloat(missing), alone.Hi, alone.Lo, paired.Hi, paired.Lo,
					asFloat(Differs(xs, xs, nil, 14.3, missing)), asFloat(Differs(xs, partners, ws, 0, true)),
				}
			})
		}
	})
}

func TestTranspositionsMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for n := 1; n <= 13; n++ {
			yield(fmt.Sprint(n, " values"), func(t *testing.T, junk float64) []float64 {
				xs, rows := fixture.TenthMissing.Make(n*RowLen), junkRows(n+2, junk)
				tr := Transposition{Rows: &rows[1], Step: rowBytes, Len: n}
				if n%2 == 0 {
					tr.Rows, tr.Step = &rows[n], -rowBytes
				}
				for lane := range tr.Series {
					tr.Series[lane] = &withJunk(xs[lane*n:][:n], junk)[0]
				}
				tr.Gather()
				requireJunk(t, slices.Concat(rows[0][:], rows[n+1][:]), junk, "a row beside the others")

				back := flat(junkRows(n+1, junk))
				for lane := range tr.Series {
					tr.Series[lane] = &back[lane*(n+1)]
				}
				tr.Scatter()
				for lane, series := range slices.Collect(slices.Chunk(back, n+1)) {
					require.True(t, fixture.Same(append(slices.Clone(xs[lane*n:][:n]), junk), series), "lane %d", lane)
				}
				return flat(rows[1 : n+1])
			})
		}
	})
}

func TestColumnsMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for _, f := range ordinary {
			for i, width := range []int{1, 3, 8, 21, MaxColumns} {
				rows := fixture.InTurn([]int{16, 1, 5}, i)
				yield(fmt.Sprint(width, " columns of ", f.Name), func(t *testing.T, junk float64) (all []float64) {
					totals, xs := new(ColumnSums), withJunk(f.Make(rows*width*RowLen), junk)
					fill(floatsOf(totals), junk)
					fill(totals.Pivot[:width], 0.37)
					totals.Start(width)
					run := Run{Values: &xs[0], Pitch: width * rowBytes, Rows: rows, Sums: totals, Len: width}
					run.Sum(hasMissing(xs))
					totals.Fold(width)
					sums := totals.added()
					for _, total := range append(sums[:], &totals.Min, &totals.Max) {
						all = append(all, total[:width]...)
						requireJunk(t, total[width*RowLen:], junk, "an element beyond the long row")
					}
					return all
				})
			}
		}
	})
}

func TestPackAndCentringMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for _, f := range ordinary {
			for _, shape := range []struct{ rows, columns int }{{1, 8}, {9, 3}, {9, 8}, {40, 11}} {
				yield(fmt.Sprint(shape, " of ", f.Name), func(t *testing.T, junk float64) []float64 {
					stride, rows := shape.columns+1, append(make([]Row, shape.rows), spread(junk))
					data, panel := f.Make(shape.rows*stride), rows[:shape.rows]
					for i := range shape.rows {
						fill(data[i*stride+min(shape.columns, RowLen):(i+1)*stride], junk)
					}
					isComplete := Pack(panel, data, shape.columns, stride)
					require.Equal(t, !hasMissing(flat(panel)), isComplete)

					c := Centring{Before: spread(2), Pivot: spread(0.3), Offset: spread(1e-17), After: spread(0.25)}
					c.Panel, c.Rows = &panel[0], shape.rows
					c.Roots = &withJunk(fixture.Uniform.Weights(shape.rows), junk)[0]
					c.Run()
					requireJunk(t, rows[shape.rows][:], junk, "the row after the panel")
					return flat(panel)
				})
			}
		}
	})
}

func TestProductsMatchTheirTwins(t *testing.T) {
	requireTwins(t, func(yield func(string, trial)) {
		for _, rows := range []int{1, 5, chainRows, chainRows + 1, chainRows + 2, MaxHeight + 1} {
			yield(fmt.Sprint(rows, " rows"), func(t *testing.T, junk float64) []float64 {
				panels, tiles := Rows(fixture.BellAtZero.Make(2*(rows+1)*RowLen)), make([]Tile, 3)
				panels[rows], panels[2*rows+1] = spread(junk), spread(junk)
				fill(floatsOf(&tiles[2]), junk)
				p := Products{
					Left: &panels[0], Right: &panels[0], PanelRows: rows + 1, Rows: rows, Tiles: &tiles[0], Len: 2,
				}
				p.Add()
				requireJunk(t, floatsOf(&tiles[2]), junk, "the tile after the last")
				for i := range RowLen { // the first is the tile of a panel with itself
					fill(tiles[0].Hi[i][:i+1], math.NaN())
					fill(tiles[0].Lo[i][:i+1], math.NaN())
				}
				return slices.Concat(floatsOf(&tiles[0]), floatsOf(&tiles[1]))
			})
		}
	})
}
