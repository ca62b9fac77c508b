package stored

import (
	"slices"

	"github.com/moments/moments/internal/scalar"
)

// A Kind calls its records through an interface, which moves them to the heap. States are stored and
// loaded once for each merge of a map-reduce, so these functions call their records directly, and do not
// allocate. They leave older versions, and the wording of every error, to the Kind.

// The sizes of the binary forms.
const stateSize, bivariateSize, meanVarSize = 136, 143, 40

// AppendState is State.Append.
func AppendState(b []byte, m *scalar.Moments) []byte {
	c := codec{data: State.appendHeader(slices.Grow(b, stateSize), State.latest())}
	r := stateRecordOf(m)
	r.fields(&c)
	return c.seal(len(b))
}

// AppendBivariate is Bivariate.Append.
func AppendBivariate(b []byte, m *scalar.CoMoments) []byte {
	c := codec{data: Bivariate.appendHeader(slices.Grow(b, bivariateSize), Bivariate.latest())}
	r := bivariateRecordOf(m)
	r.fields(&c)
	return c.seal(len(b))
}

// AppendMeanVar is MeanVar.Append.
func AppendMeanVar(b []byte, w *MeanVarWords) []byte {
	c := codec{data: MeanVar.appendHeader(slices.Grow(b, meanVarSize), MeanVar.latest())}
	r := meanVarRecordOf(w)
	r.fields(&c)
	return c.seal(len(b))
}

// LoadState is State.FromBinary.
func LoadState(data []byte, m *scalar.Moments) error {
	c := codec{data: data, reading: true, at: State.headerSize()}
	var r stateRecord
	r.fields(&c)
	loaded, err := r.restore()
	return State.finishLoading(&c, m, &loaded, err)
}

// LoadBivariate is Bivariate.FromBinary.
func LoadBivariate(data []byte, m *scalar.CoMoments) error {
	c := codec{data: data, reading: true, at: Bivariate.headerSize()}
	var r bivariateRecord
	r.fields(&c)
	loaded, err := r.restore()
	return Bivariate.finishLoading(&c, m, &loaded, err)
}

// LoadMeanVar is MeanVar.FromBinary.
func LoadMeanVar(data []byte, w *MeanVarWords) error {
	c := codec{data: data, reading: true, at: MeanVar.headerSize()}
	var r meanVarRecord
	r.fields(&c)
	loaded, err := r.restore()
	return MeanVar.finishLoading(&c, w, &loaded, err)
}

// finishLoading sets m to what c has read, if its data was a valid form of the latest version. Otherwise
// it reads the data again in the general way.
func (k *Kind[M]) finishLoading(c *codec, m, loaded *M, err error) error {
	if err == nil && c.isSealed() && string(c.data[:len(k.magic)]) == k.magic &&
		int(c.data[len(k.magic)]) == k.latest() {
		*m = *loaded
		return nil
	}
	return k.FromBinary(c.data, func(read M) { *m = read })
}
