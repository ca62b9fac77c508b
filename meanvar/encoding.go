package meanvar

import "github.com/moments/moments/internal/stored"

// The encoders take their receivers by value, because encoding/json ignores the pointer methods of a field that it
// cannot address.

// MarshalBinary implements [encoding.BinaryMarshaler], which encoding/gob uses too. The form has 40 bytes. It is exact,
// versioned, checksummed and the same on every architecture, and every later release will read it. The error is always
// nil.
func (s State) MarshalBinary() ([]byte, error) {
	return s.AppendBinary(nil)
}

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [State.MarshalBinary] to b, and allocates
// nothing if b has room for 40 more bytes.
func (s State) AppendBinary(b []byte) ([]byte, error) {
	return stored.AppendMeanVar(b, s.words()), nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. Data that is cut, altered, impossible or of a newer version
// is an error, and leaves s unchanged. Loading what this release stored allocates nothing.
func (s *State) UnmarshalBinary(data []byte) error {
	words := *s.words()
	err := stored.LoadMeanVar(data, &words)
	s.set(words)
	return err
}

// MarshalJSON implements [json.Marshaler] with the contents and guarantees of [State.MarshalBinary]. The form is for
// loading the state again, and not for reports.
func (s State) MarshalJSON() ([]byte, error) {
	return stored.MeanVar.JSON(s.words())
}

// UnmarshalJSON implements [json.Unmarshaler] with the checks of [State.UnmarshalBinary]. JSON's null leaves s
// unchanged, as is the convention.
func (s *State) UnmarshalJSON(data []byte) error {
	return stored.MeanVar.FromJSON(data, s.set)
}

func (s *State) words() *stored.MeanVarWords {
	return &stored.MeanVarWords{Count: s.n, Mean: s.mean, Rest: s.rest, M2: s.m2}
}

func (s *State) set(w stored.MeanVarWords) { *s = State{w.Count, w.Mean, w.Rest, w.M2} }
