package moments

import (
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/stored"
)

// The encoders take their receivers by value, because encoding/json ignores the pointer methods
// of a field that it cannot address.

// MarshalBinary implements [encoding.BinaryMarshaler], which encoding/gob uses too.
// The form is exact, versioned, checksummed and the same on every architecture,
// and every later release will read it. The error is always nil.
func (s State) MarshalBinary() ([]byte, error) {
	return s.AppendBinary(nil)
}

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [State.MarshalBinary] to b,
// and allocates nothing if b has room for 136 more bytes.
func (s State) AppendBinary(b []byte) ([]byte, error) {
	return stored.AppendState(b, &s.m), nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. Data that is cut,
// altered, inconsistent or of a newer version is an error and leaves s unchanged. Loading
// what this release stored allocates nothing.
func (s *State) UnmarshalBinary(data []byte) error {
	return stored.LoadState(data, &s.m)
}

// MarshalJSON implements [json.Marshaler] with the contents and guarantees of
// [State.MarshalBinary]. It is for storage; for a report, encode [State.Summary].
func (s State) MarshalJSON() ([]byte, error) {
	return stored.State.JSON(&s.m)
}

// UnmarshalJSON implements [json.Unmarshaler] with the checks of
// [State.UnmarshalBinary]. JSON's null leaves s unchanged, as is the convention.
func (s *State) UnmarshalJSON(data []byte) error {
	return stored.State.FromJSON(data, s.set)
}

// MarshalBinary is [State.MarshalBinary] for a Bivariate.
func (b Bivariate) MarshalBinary() ([]byte, error) {
	return b.AppendBinary(nil)
}

// AppendBinary is [State.AppendBinary] for a Bivariate, whose form has 143 bytes.
func (b Bivariate) AppendBinary(data []byte) ([]byte, error) {
	return stored.AppendBivariate(data, &b.m), nil
}

// UnmarshalBinary is [State.UnmarshalBinary] for a Bivariate.
func (b *Bivariate) UnmarshalBinary(data []byte) error {
	return stored.LoadBivariate(data, &b.m)
}

// MarshalJSON is [State.MarshalJSON] for a Bivariate.
func (b Bivariate) MarshalJSON() ([]byte, error) {
	return stored.Bivariate.JSON(&b.m)
}

// UnmarshalJSON is [State.UnmarshalJSON] for a Bivariate.
func (b *Bivariate) UnmarshalJSON(data []byte) error {
	return stored.Bivariate.FromJSON(data, b.set)
}

// MarshalBinary returns the binary form of [Accumulator.State], so either type loads what the
// other stored.
func (a Accumulator[T]) MarshalBinary() ([]byte, error) {
	return a.State().MarshalBinary()
}

// AppendBinary appends the form of [Accumulator.MarshalBinary] to b.
func (a Accumulator[T]) AppendBinary(b []byte) ([]byte, error) {
	return a.State().AppendBinary(b)
}

// UnmarshalBinary is [State.UnmarshalBinary] for an Accumulator. It goes on within the error
// bounds, though no longer with the bits of [Of].
func (a *Accumulator[T]) UnmarshalBinary(data []byte) error {
	return stored.Accumulator.FromBinary(data, a.set)
}

// MarshalJSON returns the JSON form of [Accumulator.State].
func (a Accumulator[T]) MarshalJSON() ([]byte, error) {
	return a.State().MarshalJSON()
}

// UnmarshalJSON is [State.UnmarshalJSON] for an Accumulator. Like null, {} leaves a unchanged.
func (a *Accumulator[T]) UnmarshalJSON(data []byte) error {
	return stored.Accumulator.FromJSON(data, a.set)
}

// MarshalBinary is [State.MarshalBinary] for a Multivariate. The form holds the number of columns.
func (m Multivariate) MarshalBinary() ([]byte, error) {
	return m.AppendBinary(nil)
}

// AppendBinary appends the form of [Multivariate.MarshalBinary] to b.
func (m Multivariate) AppendBinary(b []byte) ([]byte, error) {
	return stored.Multivariate.Append(b, m.rows.Sums()), nil
}

// UnmarshalBinary is [State.UnmarshalBinary] for a Multivariate. It replaces all of m, which may be
// a zero value.
func (m *Multivariate) UnmarshalBinary(data []byte) error {
	return stored.Multivariate.FromBinary(data, m.set)
}

// MarshalJSON is [State.MarshalJSON] for a Multivariate.
func (m Multivariate) MarshalJSON() ([]byte, error) {
	return stored.Multivariate.JSON(m.rows.Sums())
}

// UnmarshalJSON is [State.UnmarshalJSON] for a Multivariate. Like null, {} leaves m unchanged.
func (m *Multivariate) UnmarshalJSON(data []byte) error {
	return stored.Multivariate.FromJSON(data, m.set)
}

func (s *State) set(m scalar.Moments) { s.m = m }

func (b *Bivariate) set(m scalar.CoMoments) { b.m = m }

func (a *Accumulator[T]) set(m scalar.Moments) {
	a.Reset()
	a.stream.total.Values = m
}
