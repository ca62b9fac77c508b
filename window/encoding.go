package window

import "github.com/moments/moments/internal/stored"

// The encoders take their windows by value, because encoding/json ignores the pointer methods
// of a field that it cannot address.

// MarshalBinary implements [encoding.BinaryMarshaler], which encoding/gob uses too. The form has
// the guarantees of [moments.State.MarshalBinary], and holds the size as well as the values.
func (w Sliding) MarshalBinary() ([]byte, error) { return w.AppendBinary(nil) }

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [Sliding.MarshalBinary] to b.
func (w Sliding) AppendBinary(b []byte) ([]byte, error) {
	return stored.Sliding.Append(b, w.contents()), nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It replaces all of w, which may be a
// zero value. Data that is cut, altered, inconsistent or of a newer version is an error and
// leaves w unchanged.
func (w *Sliding) UnmarshalBinary(data []byte) error { return stored.Sliding.FromBinary(data, w.set) }

// MarshalJSON implements [json.Marshaler] with the contents of [Sliding.MarshalBinary].
func (w Sliding) MarshalJSON() ([]byte, error) { return stored.Sliding.JSON(w.contents()) }

// UnmarshalJSON implements [json.Unmarshaler] with the checks of [Sliding.UnmarshalBinary]. JSON's
// null and {} leave w unchanged.
func (w *Sliding) UnmarshalJSON(data []byte) error { return stored.Sliding.FromJSON(data, w.set) }

// MarshalBinary is [Sliding.MarshalBinary] for a Timed.
func (w Timed) MarshalBinary() ([]byte, error) { return w.AppendBinary(nil) }

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [Timed.MarshalBinary] to b.
func (w Timed) AppendBinary(b []byte) ([]byte, error) {
	return stored.Timed.Append(b, w.contents()), nil
}

// UnmarshalBinary is [Sliding.UnmarshalBinary] for a Timed.
func (w *Timed) UnmarshalBinary(data []byte) error { return stored.Timed.FromBinary(data, w.set) }

// MarshalJSON is [Sliding.MarshalJSON] for a Timed.
func (w Timed) MarshalJSON() ([]byte, error) { return stored.Timed.JSON(w.contents()) }

// UnmarshalJSON is [Sliding.UnmarshalJSON] for a Timed.
func (w *Timed) UnmarshalJSON(data []byte) error { return stored.Timed.FromJSON(data, w.set) }

// MarshalBinary is [Sliding.MarshalBinary] for a Bucketed.
func (w Bucketed) MarshalBinary() ([]byte, error) { return w.AppendBinary(nil) }

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [Bucketed.MarshalBinary] to b.
func (w Bucketed) AppendBinary(b []byte) ([]byte, error) {
	return stored.Bucketed.Append(b, w.contents()), nil
}

// UnmarshalBinary is [Sliding.UnmarshalBinary] for a Bucketed.
func (w *Bucketed) UnmarshalBinary(data []byte) error { return stored.Bucketed.FromBinary(data, w.set) }

// MarshalJSON is [Sliding.MarshalJSON] for a Bucketed.
func (w Bucketed) MarshalJSON() ([]byte, error) { return stored.Bucketed.JSON(w.contents()) }

// UnmarshalJSON is [Sliding.UnmarshalJSON] for a Bucketed.
func (w *Bucketed) UnmarshalJSON(data []byte) error { return stored.Bucketed.FromJSON(data, w.set) }

// MarshalBinary is [Sliding.MarshalBinary] for a Decaying.
func (d Decaying) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [Decaying.MarshalBinary] to b.
func (d Decaying) AppendBinary(b []byte) ([]byte, error) {
	return stored.Decaying.Append(b, d.contents()), nil
}

// UnmarshalBinary is [Sliding.UnmarshalBinary] for a Decaying.
func (d *Decaying) UnmarshalBinary(data []byte) error { return stored.Decaying.FromBinary(data, d.set) }

// MarshalJSON is [Sliding.MarshalJSON] for a Decaying.
func (d Decaying) MarshalJSON() ([]byte, error) { return stored.Decaying.JSON(d.contents()) }

// UnmarshalJSON is [Sliding.UnmarshalJSON] for a Decaying.
func (d *Decaying) UnmarshalJSON(data []byte) error { return stored.Decaying.FromJSON(data, d.set) }

// MarshalBinary is [Sliding.MarshalBinary] for an EMA. A loaded one goes on with the same bits.
func (e EMA) MarshalBinary() ([]byte, error) { return e.AppendBinary(nil) }

// AppendBinary implements [encoding.BinaryAppender]. It appends the form of [EMA.MarshalBinary] to b.
func (e EMA) AppendBinary(b []byte) ([]byte, error) { return stored.EMA.Append(b, &e.state), nil }

// UnmarshalBinary is [Sliding.UnmarshalBinary] for an EMA.
func (e *EMA) UnmarshalBinary(data []byte) error { return stored.EMA.FromBinary(data, e.set) }

// MarshalJSON is [Sliding.MarshalJSON] for an EMA.
func (e EMA) MarshalJSON() ([]byte, error) { return stored.EMA.JSON(&e.state) }

// UnmarshalJSON is [Sliding.UnmarshalJSON] for an EMA.
func (e *EMA) UnmarshalJSON(data []byte) error { return stored.EMA.FromJSON(data, e.set) }
