package outline

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"encoding/json"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
)

// typical is an ordinary axis. Most of another one can be given by pointing into it. If it gets out of date, only room is lost.
//
//go:embed typical.json
var typical []byte

// The constructors fail only on invalid options.
var (
	packer = sync.OnceValue(func() *zstd.Encoder {
		encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderDictRaw(1, typical), zstd.WithEncoderLevel(zstd.SpeedFastest),
			zstd.WithWindowSize(64<<10), zstd.WithEncoderConcurrency(2), zstd.WithEncoderCRC(false), zstd.WithLowerEncoderMem(true))
		return encoder
	})
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		decoder, _ := zstd.NewReader(nil, zstd.WithDecoderDictRaw(1, typical), zstd.WithDecoderConcurrency(2), zstd.WithDecoderLowmem(true))
		return decoder
	})
)

func pack(axis *v1alpha1.Axis) []byte {
	text, _ := json.Marshal(axis) // an axis has nothing that cannot be encoded
	return slices.Clone(packer().EncodeAll(text, nil))
}

// unpack takes what pack has made, so a failure is a bug.
func unpack(packed []byte) *v1alpha1.Axis {
	axis := &v1alpha1.Axis{}
	text, err := unpacker().DecodeAll(packed, nil)
	if err == nil {
		err = json.Unmarshal(text, axis)
	}
	if err != nil {
		panic(err)
	}
	return axis
}

// Checksum returns the one for a status that has an AssessedFrom.
func Checksum(status v1alpha1.AxisStatus, axis types.UID) string {
	from := *status.AssessedFrom
	from.Checksum, status.AssessedFrom = string(axis), &from
	hash := sha256.New()
	_ = json.NewEncoder(hash).Encode(&status) // as in pack
	return hex.EncodeToString(hash.Sum(nil)[:8])
}
