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

// A record is the contents of one version of a stored M.
type record[M any] interface {
	// fields hands each field to a codec, in the order of the binary form.
	fields(c *codec)
	// restore returns the M that the record describes, if there can be one.
	restore() (M, error)
}

// A recordPointer is a *R that is a record.
type recordPointer[M, R any] interface {
	*R
	record[M]
}

// A Kind stores values of type M.
type Kind[M any] struct {
	pkg, name, magic string
	record           func(*M) record[M] // in the latest version
	versions         []func() record[M] // an empty record of each, for a decoder to fill
	takesEmpty       bool               // {} is ignored: encoding/json wrote that while M had no stored form
}

// newKind returns a kind whose latest record is an R, which the function of makes.
func newKind[M, R any, P recordPointer[M, R]](
	pkg, name, magic string, of func(*M) R, older ...func() record[M],
) Kind[M] {
	latest := func(m *M) record[M] {
		r := of(m)
		return P(&r)
	}
	return Kind[M]{pkg, name, magic, latest, append(older, blank[M, R, P]), older == nil}
}

// blank returns an empty R.
func blank[M, R any, P recordPointer[M, R]]() record[M] {
	return P(new(R))
}

func (k *Kind[M]) latest() int { return len(k.versions) }

// refusingEmpty returns k for a type that has always had a stored form, so that {} can only be a mistake.
func (k Kind[M]) refusingEmpty() Kind[M] {
	k.takesEmpty = false
	return k
}

// headerSize is that of the magic and one byte of version.
func (k *Kind[M]) headerSize() int64 { return int64(len(k.magic)) + 1 }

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

// appendHeader appends what comes before the fields of a binary form.
func (k *Kind[M]) appendHeader(b []byte, version int) []byte {
	return append(append(b, k.magic...), byte(version))
}

// appendRecord appends the binary form of a record of any version.
func (k *Kind[M]) appendRecord(b []byte, version int, r record[M]) []byte {
	c := codec{data: k.appendHeader(b, version)}
	r.fields(&c)
	return c.seal(len(b))
}

// checksum returns the checksum with which that form ends.
func (k *Kind[M]) checksum(version int, r record[M]) uint32 {
	data := k.appendRecord(nil, version, r)
	return binary.LittleEndian.Uint32(data[len(data)-crc32.Size:])
}

// Append appends the binary form of m.
func (k *Kind[M]) Append(b []byte, m *M) []byte {
	return k.appendRecord(b, k.latest(), k.record(m))
}

// FromBinary calls set with the contents of a binary form of any version, unless there is an error.
func (k *Kind[M]) FromBinary(data []byte, set func(M)) error {
	return k.decode(data, set, k.openBinary)
}

// JSON returns the JSON form of m.
func (k *Kind[M]) JSON(m *M) ([]byte, error) {
	r := k.record(m)
	return json.Marshal(jsonEnvelope{jsonHeader{k.name, k.latest()}, r, k.checksum(k.latest(), r)})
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
	version := k.latest()
	if len(data) > len(k.magic) {
		version = int(data[len(k.magic)])
	}
	if err := k.checkVersion(version); err != nil {
		return nil, err
	}
	r := k.versions[version-1]()
	c := codec{data: data, reading: true, at: k.headerSize()}
	r.fields(&c)
	switch size := c.at + crc32.Size; {
	case int64(len(data)) < size:
		return nil, fmt.Errorf("the data is cut short: %d bytes of %d", len(data), size)
	case int64(len(data)) > size:
		return nil, fmt.Errorf("the data is too long: %d bytes, not %d", len(data), size)
	case !c.isSealed():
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
	if envelope.Checksum != k.checksum(header.Version, r) {
		return nil, errChecksum
	}
	return r, nil
}
