// Package stored defines the stored forms of states, windows and matrices: a record in an envelope that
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

// A record is the contents of one version of a stored M: a struct whose fields are of a fixed
// size, or slices of such.
type record[M any] interface {
	// restore returns the M that it describes, if there can be one.
	restore() (M, error)
}

// A Kind stores values of type M.
type Kind[M any] struct {
	pkg, name, magic string
	record           func(*M) record[M] // in the latest version
	versions         []func() record[M] // an empty record of each, for a decoder to fill
	takesEmpty       bool               // {} is ignored: encoding/json wrote that while M had no stored form
}

// blank returns an empty R.
func blank[M, R any, P interface {
	*R
	record[M]
}]() record[M] {
	return P(new(R))
}

func (k *Kind[M]) latest() int { return len(k.versions) }

var errChecksum = errors.New("wrong checksum: the data was altered")

func (k *Kind[M]) checkVersion(version int) error {
	switch {
	case version > k.latest():
		return fmt.Errorf("format version %d is newer than this release, which reads up to %d", version, k.latest())
	case version < 1:
		return fmt.Errorf("there is no format version %d", version)
	}
	return nil
}

// body returns the binary form up to its checksum.
func (k *Kind[M]) body(version int, r record[M]) []byte {
	return appendFields(append([]byte(k.magic), byte(version)), r)
}

func seal(body []byte) []byte {
	return binary.LittleEndian.AppendUint32(body, crc32.ChecksumIEEE(body))
}

// Binary returns the binary form of m.
func (k *Kind[M]) Binary(m *M) []byte {
	return seal(k.body(k.latest(), k.record(m)))
}

// FromBinary calls set with the contents of a binary form of any version, unless there is an error.
func (k *Kind[M]) FromBinary(data []byte, set func(M)) error {
	return k.decode(data, set, k.openBinary)
}

// JSON returns the JSON form of m.
func (k *Kind[M]) JSON(m *M) ([]byte, error) {
	r := k.record(m)
	return json.Marshal(jsonEnvelope{jsonHeader{k.name, k.latest()}, r, crc32.ChecksumIEEE(k.body(k.latest(), r))})
}

// FromJSON is FromBinary for the JSON form. It ignores a null.
func (k *Kind[M]) FromJSON(data []byte, set func(M)) error {
	return k.decode(data, set, k.openJSON)
}

// decode opens the envelope in data, and calls set if it has a record.
func (k *Kind[M]) decode(data []byte, set func(M), open func([]byte) (record[M], error)) error {
	r, err := open(data)
	if err != nil {
		return fmt.Errorf("%s: decoding a %s: %w", k.pkg, k.name, err)
	}
	if r == nil {
		return nil
	}
	restored, err := r.restore()
	if err != nil {
		return fmt.Errorf("%s: decoding a %s: inconsistent data: %w", k.pkg, k.name, err)
	}
	set(restored)
	return nil
}

func (k *Kind[M]) openBinary(data []byte) (record[M], error) {
	if n := min(len(data), len(k.magic)); string(data[:n]) != k.magic[:n] {
		return nil, fmt.Errorf("the data starts with %q, not %q", data[:n], k.magic)
	}
	header, version := len(k.magic)+1, k.latest()
	if len(data) >= header {
		version = int(data[header-1])
	}
	if err := k.checkVersion(version); err != nil {
		return nil, err
	}
	r := k.versions[version-1]()
	if err := readFields(r, data, header, crc32.Size); err != nil {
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
	if k.takesEmpty && *header == (jsonHeader{}) && string(bytes.Join(bytes.Fields(data), nil)) == "{}" {
		return nil, nil
	}
	if err := k.checkVersion(header.Version); err != nil && header.Kind != "" {
		return nil, err
	}
	if header.Kind != k.name {
		return nil, fmt.Errorf("the kind is %q, not %q", header.Kind, k.name)
	}
	r := k.versions[header.Version-1]()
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
