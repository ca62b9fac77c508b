package moments

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
)

// A stored state is a record (record.go) in an envelope that gives its kind, its
// version and a checksum. docs/format.md specifies both forms.

const formatVersion = 1

// A kind is what a stored record describes.
type kind struct{ name, magic string }

var (
	stateKind     = kind{"State", "MOMS"}
	bivariateKind = kind{"Bivariate", "MOMB"}
)

// MarshalBinary implements [encoding.BinaryMarshaler], which encoding/gob uses too.
// The form is exact, versioned, checksummed and the same on every architecture,
// and every later release will read it. The error is always nil.
func (s State) MarshalBinary() ([]byte, error) {
	return encodeBinary(stateKind, s.record()), nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. Data that is cut,
// altered, inconsistent or of a newer version is an error and leaves s unchanged.
func (s *State) UnmarshalBinary(data []byte) error {
	return decode(stateKind, data, decodeBinary, s.restore)
}

// MarshalJSON implements [json.Marshaler] with the contents and guarantees of
// [State.MarshalBinary]. It is for storage; for a report, encode [State.Summary].
func (s State) MarshalJSON() ([]byte, error) {
	return encodeJSON(stateKind, s.record())
}

// UnmarshalJSON implements [json.Unmarshaler] with the checks of
// [State.UnmarshalBinary]. JSON's null leaves s unchanged, as is the convention.
func (s *State) UnmarshalJSON(data []byte) error {
	return decode(stateKind, data, decodeJSON, s.restore)
}

// MarshalBinary is [State.MarshalBinary] for a Bivariate.
func (b Bivariate) MarshalBinary() ([]byte, error) {
	return encodeBinary(bivariateKind, b.record()), nil
}

// UnmarshalBinary is [State.UnmarshalBinary] for a Bivariate.
func (b *Bivariate) UnmarshalBinary(data []byte) error {
	return decode(bivariateKind, data, decodeBinary, b.restore)
}

// MarshalJSON is [State.MarshalJSON] for a Bivariate.
func (b Bivariate) MarshalJSON() ([]byte, error) {
	return encodeJSON(bivariateKind, b.record())
}

// UnmarshalJSON is [State.UnmarshalJSON] for a Bivariate.
func (b *Bivariate) UnmarshalJSON(data []byte) error {
	return decode(bivariateKind, data, decodeJSON, b.restore)
}

// decode opens the envelope in data and hands the record, if any, to restore.
func decode[R any](k kind, data []byte, open func(kind, []byte) (*R, error), restore func(R) error) error {
	record, err := open(k, data)
	if record != nil {
		if err = restore(*record); err != nil {
			err = fmt.Errorf("inconsistent data: %w", err)
		}
	}
	if err != nil {
		return fmt.Errorf("moments: decoding a %s: %w", k.name, err)
	}
	return nil
}

var errChecksum = errors.New("wrong checksum: the data was altered")

func checkVersion(version int) error {
	switch {
	case version > formatVersion:
		return fmt.Errorf("format version %d is newer than this release, which reads up to %d", version, formatVersion)
	case version < 1:
		return fmt.Errorf("there is no format version %d", version)
	}
	return nil
}

// body returns the binary form up to its checksum.
func body(k kind, record any) []byte {
	// Append fails only for types without a fixed size.
	data, _ := binary.Append(append([]byte(k.magic), formatVersion), binary.LittleEndian, record)
	return data
}

func encodeBinary(k kind, record any) []byte {
	data := body(k, record)
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

func decodeBinary[R any](k kind, data []byte) (*R, error) {
	var record R
	header := len(k.magic) + 1
	size := header + binary.Size(record) + crc32.Size
	if n := min(len(data), len(k.magic)); string(data[:n]) != k.magic[:n] {
		return nil, fmt.Errorf("the data starts with %q, not %q", data[:n], k.magic)
	}
	if len(data) >= header {
		if err := checkVersion(int(data[header-1])); err != nil {
			return nil, err
		}
	}
	switch {
	case len(data) < size:
		return nil, fmt.Errorf("the data is cut short: %d bytes of %d", len(data), size)
	case len(data) > size:
		return nil, fmt.Errorf("the data is too long: %d bytes, not %d", len(data), size)
	}
	if _, err := binary.Decode(data[header:], binary.LittleEndian, &record); err != nil {
		return nil, err
	}
	if !bytes.Equal(encodeBinary(k, record), data) {
		return nil, errChecksum
	}
	return &record, nil
}

type jsonHeader struct {
	Kind    string `json:"kind"`
	Version int    `json:"version"`
}

type jsonEnvelope[R any] struct {
	jsonHeader
	Data     R      `json:"data"`
	Checksum uint32 `json:"crc32"` // that of the binary form, so layout does not matter
}

func encodeJSON[R any](k kind, record R) ([]byte, error) {
	return json.Marshal(jsonEnvelope[R]{jsonHeader{k.name, formatVersion}, record, crc32.ChecksumIEEE(body(k, record))})
}

func decodeJSON[R any](k kind, data []byte) (*R, error) {
	if !json.Valid(data) {
		return nil, errors.New("the data is cut short or not JSON")
	}
	// The header is read alone, because a newer version may have another shape.
	var header *jsonHeader
	if err := json.Unmarshal(data, &header); err != nil || header == nil {
		return nil, err
	}
	if err := checkVersion(header.Version); err != nil && header.Kind != "" {
		return nil, err
	}
	if header.Kind != k.name {
		return nil, fmt.Errorf("the kind is %q, not %q", header.Kind, k.name)
	}
	var envelope jsonEnvelope[R]
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&envelope); err != nil {
		return nil, err
	}
	if envelope.Checksum != crc32.ChecksumIEEE(body(k, envelope.Data)) {
		return nil, errChecksum
	}
	return &envelope.Data, nil
}
