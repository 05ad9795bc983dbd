package osmmap

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/carona/carona/internal/input"
)

// The PBF decoder of paulmach/osm is not used: it ends the process on a damaged block or a node that
// is not packed densely, takes some cut-off files for whole, and with cgo needs the headers of zlib.

// maxBlockBytes is the format's own limit.
const maxBlockBytes = 32 << 20

// The numbers of the fields that frame a block.
const (
	headerType       = 1
	headerSize       = 3
	blobRaw          = 1
	blobZlib         = 3
	requiredFeatures = 4
)

var errDamaged = errors.New("it is damaged")

// pbfFile reads a file block by block.
type pbfFile struct {
	source           io.Reader
	packed, unpacked int64
}

func (e *extract) readPBF(ctx context.Context, source io.Reader) error {
	file := pbfFile{source: source}
	for number := 1; ctx.Err() == nil; number++ {
		kind, block, err := file.next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
		case kind == "OSMHeader":
			err = vetFeatures(block)
		case kind == "OSMData":
			err = e.addBlock(block)
		}
		if err != nil {
			return fmt.Errorf("block %d: %w", number, err)
		}
	}
	return ctx.Err()
}

func (f *pbfFile) next() (kind string, block message, err error) {
	var length [4]byte
	_, err = io.ReadFull(f.source, length[:])
	if errors.Is(err, io.EOF) {
		return "", block, err
	}
	if err != nil {
		return "", block, cutOff(err)
	}
	header, err := f.take(uint64(binary.BigEndian.Uint32(length[:])))
	if err != nil {
		return "", block, err
	}
	blob, err := f.take(header.number(headerSize, 0))
	if err == nil {
		block, err = f.inflate(blob)
	}
	return string(header.joined(headerType)), block, err
}

func (f *pbfFile) take(count uint64) (message, error) {
	if count == 0 || count > maxBlockBytes {
		return message{}, errDamaged
	}
	var data bytes.Buffer
	if _, err := io.CopyN(&data, f.source, int64(count)); err != nil {
		return message{}, cutOff(err)
	}
	f.packed += int64(count)
	return newMessage(data.Bytes()), nil
}

func cutOff(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the map is cut off")
	}
	return err
}

func (f *pbfFile) inflate(blob message) (message, error) {
	raw := blob.parts(blobRaw)
	packed := blob.joined(blobZlib)
	switch {
	case blob.err() != nil:
		return message{}, errDamaged
	case len(raw) > 0:
		return newMessage(raw[0].data), nil
	case len(packed) == 0:
		return message{}, errors.New("it is not compressed by zlib; save the map again, as with `osmium cat`")
	}
	unpacking, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return message{}, errDamaged
	}
	data, err := io.ReadAll(io.LimitReader(unpacking, maxBlockBytes+1))
	if err != nil {
		return message{}, errDamaged
	}
	if len(data) > maxBlockBytes {
		return message{}, fmt.Errorf("it is over the limit of %d MiB", maxBlockBytes>>20)
	}
	f.unpacked += int64(len(data))
	return newMessage(data), input.VetExpansion(f.packed, f.unpacked)
}

func vetFeatures(header message) error {
	for _, feature := range header.parts(requiredFeatures) {
		switch string(feature.data) {
		case "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays":
		case "HistoricalInformation":
			return errHistory
		default:
			return fmt.Errorf("the map needs the feature %.40q, which Carona lacks", feature.data)
		}
	}
	return header.err()
}
