// Package stored defines the stored forms of a state: a record in an envelope that
// gives its kind, its version and a checksum. docs/format.md specifies them.
package stored

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
)

// A record is the fixed-size contents of one version of a stored M.
type record[M any] interface {
	// restore returns the M that it describes, if there can be one.
	restore() (M, error)
}

// A Kind stores values of type M.
type Kind[M any] struct {
	name, magic string
	record      func(*M) record[M]          // in the latest version
	blank       func(version int) record[M] // for a decoder to fill
}

var errChecksum = errors.New("wrong checksum: the data was altered")

func checkVersion(version int) error {
	switch {
	case version > latest:
		return fmt.Errorf("format version %d is newer than this release, which reads up to %d", version, latest)
	case version < 1:
		return fmt.Errorf("there is no format version %d", version)
	}
	return nil
}

// body returns the binary form up to its checksum.
func (k *Kind[M]) body(version int, r record[M]) []byte {
	// Append fails only for types without a fixed size.
	data, _ := binary.Append(append([]byte(k.magic), byte(version)), binary.LittleEndian, r)
	return data
}

func seal(body []byte) []byte {
	return binary.LittleEndian.AppendUint32(body, crc32.ChecksumIEEE(body))
}

// Binary returns the binary form of m.
func (k *Kind[M]) Binary(m *M) []byte {
	return seal(k.body(latest, k.record(m)))
}

// FromBinary sets m from a binary form of any version. After an error m is unchanged.
func (k *Kind[M]) FromBinary(m *M, data []byte) error {
	return k.decode(m, data, k.openBinary)
}

// JSON returns the JSON form of m.
func (k *Kind[M]) JSON(m *M) ([]byte, error) {
	r := k.record(m)
	return json.Marshal(jsonEnvelope{jsonHeader{k.name, latest}, r, crc32.ChecksumIEEE(k.body(latest, r))})
}

// FromJSON is FromBinary for the JSON form. It ignores a null.
func (k *Kind[M]) FromJSON(m *M, data []byte) error {
	return k.decode(m, data, k.openJSON)
}

// decode opens the envelope in data, and sets m from its record, if it has one.
func (k *Kind[M]) decode(m *M, data []byte, open func([]byte) (record[M], error)) error {
	r, err := open(data)
	if err != nil {
		return fmt.Errorf("moments: decoding a %s: %w", k.name, err)
	}
	if r == nil {
		return nil
	}
	restored, err := r.restore()
	if err != nil {
		return fmt.Errorf("moments: decoding a %s: inconsistent data: %w", k.name, err)
	}
	*m = restored
	return nil
}

func (k *Kind[M]) openBinary(data []byte) (record[M], error) {
	if n := min(len(data), len(k.magic)); string(data[:n]) != k.magic[:n] {
		return nil, fmt.Errorf("the data starts with %q, not %q", data[:n], k.magic)
	}
	header, version := len(k.magic)+1, latest
	if len(data) >= header {
		version = int(data[header-1])
	}
	if err := checkVersion(version); err != nil {
		return nil, err
	}
	r := k.blank(version)
	switch size := header + binary.Size(r) + crc32.Size; {
	case len(data) < size:
		return nil, fmt.Errorf("the data is cut short: %d bytes of %d", len(data), size)
	case len(data) > size:
		return nil, fmt.Errorf("the data is too long: %d bytes, not %d", len(data), size)
	}
	if _, err := binary.Decode(data[header:], binary.LittleEndian, r); err != nil {
		return nil, err
	}
	if !bytes.Equal(seal(k.body(version, r)), data) {
		return nil, errChecksum
	}
	return r, nil
}

type jsonHeader struct {
	Kind    string `json:"kind"`
	Version int    `json:"version"`
}

type jsonEnvelope struct {
	jsonHeader
	Data     any    `json:"data"`
	Checksum uint32 `json:"crc32"` // that of the binary form, so layout does not matter
}

func (k *Kind[M]) openJSON(data []byte) (record[M], error) {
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
	r := k.blank(header.Version)
	envelope := jsonEnvelope{Data: r}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&envelope); err != nil {
		return nil, err
	}
	if envelope.Checksum != crc32.ChecksumIEEE(k.body(header.Version, r)) {
		return nil, errChecksum
	}
	return r, nil
}
