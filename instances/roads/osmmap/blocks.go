package osmmap

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"

	"google.golang.org/protobuf/encoding/protowire"
)

// vettedBlocks passes on a PBF file block by block. The decoder takes some cut-off files for
// whole, and ends the process on nodes that are not packed densely, so those are refused first.
type vettedBlocks struct {
	source io.Reader
	block  bytes.Buffer
	err    error
}

// mostBlockBytes is the format's own limit.
const mostBlockBytes = 32 << 20

// The numbers of fields in the format's messages.
const (
	headerType, headerSize = 1, 3
	blobRaw, blobZlib      = 1, 3
	blockGroup             = 2
	groupPlainNode         = 1
)

var errDamagedBlock = errors.New("a block is damaged")

func (v *vettedBlocks) Read(p []byte) (int, error) {
	if v.block.Len() == 0 && v.err == nil {
		v.err = v.next()
	}
	if v.err != nil {
		return 0, v.err
	}
	return v.block.Read(p)
}

func (v *vettedBlocks) next() error {
	var length [4]byte
	if _, err := io.ReadFull(v.source, length[:]); err != nil {
		return err
	}
	v.block.Write(length[:])
	header, err := v.take(uint64(binary.BigEndian.Uint32(length[:])))
	if err != nil {
		return err
	}
	size, _ := protowire.ConsumeVarint(bytes.Join(fields(header, headerSize), nil))
	isData := string(bytes.Join(fields(header, headerType), nil)) == "OSMData"
	blob, err := v.take(size)
	if err != nil || !isData {
		return err
	}
	return vetData(blob)
}

// take adds so many bytes to the block, and returns them.
func (v *vettedBlocks) take(count uint64) ([]byte, error) {
	if count == 0 || count > mostBlockBytes {
		return nil, errDamagedBlock
	}
	before := v.block.Len()
	if _, err := io.CopyN(&v.block, v.source, int64(count)); errors.Is(err, io.EOF) {
		return nil, io.ErrUnexpectedEOF
	} else if err != nil {
		return nil, err
	}
	return v.block.Bytes()[before:], nil
}

func vetData(blob []byte) error {
	data := bytes.Join(fields(blob, blobRaw), nil)
	for _, packed := range fields(blob, blobZlib) {
		unpacked, err := zlib.NewReader(bytes.NewReader(packed))
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(unpacked, mostBlockBytes+1))
		}
		if err != nil || len(data) > mostBlockBytes {
			return errDamagedBlock
		}
	}
	for _, group := range fields(data, blockGroup) {
		if len(fields(group, groupPlainNode)) > 0 {
			return errors.New("its nodes are not packed densely; save it again, as with `osmium cat`")
		}
	}
	return nil
}

// fields returns the content of each field of a message that has some number, up to any damage.
func fields(message []byte, wanted protowire.Number) (contents [][]byte) {
	for len(message) > 0 {
		number, kind, length := protowire.ConsumeField(message)
		if length < 0 {
			break
		}
		_, _, tag := protowire.ConsumeTag(message)
		content := message[tag:length]
		if kind == protowire.BytesType {
			content, _ = protowire.ConsumeBytes(content)
		}
		if message = message[length:]; number == wanted {
			contents = append(contents, content)
		}
	}
	return contents
}
