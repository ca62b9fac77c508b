package moments

import "github.com/moments/moments/internal/stored"

// MarshalBinary implements [encoding.BinaryMarshaler], which encoding/gob uses too.
// The form is exact, versioned, checksummed and the same on every architecture,
// and every later release will read it. The error is always nil.
func (s State) MarshalBinary() ([]byte, error) {
	return stored.State.Binary(&s.m), nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. Data that is cut,
// altered, inconsistent or of a newer version is an error and leaves s unchanged.
func (s *State) UnmarshalBinary(data []byte) error {
	return stored.State.FromBinary(&s.m, data)
}

// MarshalJSON implements [json.Marshaler] with the contents and guarantees of
// [State.MarshalBinary]. It is for storage; for a report, encode [State.Summary].
func (s State) MarshalJSON() ([]byte, error) {
	return stored.State.JSON(&s.m)
}

// UnmarshalJSON implements [json.Unmarshaler] with the checks of
// [State.UnmarshalBinary]. JSON's null leaves s unchanged, as is the convention.
func (s *State) UnmarshalJSON(data []byte) error {
	return stored.State.FromJSON(&s.m, data)
}

// MarshalBinary is [State.MarshalBinary] for a Bivariate.
func (b Bivariate) MarshalBinary() ([]byte, error) {
	return stored.Bivariate.Binary(&b.m), nil
}

// UnmarshalBinary is [State.UnmarshalBinary] for a Bivariate.
func (b *Bivariate) UnmarshalBinary(data []byte) error {
	return stored.Bivariate.FromBinary(&b.m, data)
}

// MarshalJSON is [State.MarshalJSON] for a Bivariate.
func (b Bivariate) MarshalJSON() ([]byte, error) {
	return stored.Bivariate.JSON(&b.m)
}

// UnmarshalJSON is [State.UnmarshalJSON] for a Bivariate.
func (b *Bivariate) UnmarshalJSON(data []byte) error {
	return stored.Bivariate.FromJSON(&b.m, data)
}
