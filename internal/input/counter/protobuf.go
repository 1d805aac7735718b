package counter

import (
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

// protoField is a number or some bytes.
type protoField struct {
	number protowire.Number
	bits   uint64
	bytes  []byte
}

// maxProtoFields bounds the memory that a message of tiny fields can take.
const maxProtoFields = 1 << 16

func protoFields(data []byte) (fields []protoField, err error) {
	for len(data) > 0 {
		number, kind, size := protowire.ConsumeField(data)
		if size < 0 || len(fields) > maxProtoFields {
			return nil, errNotSparkplug
		}
		f, value := protoField{number: number}, data[protowire.SizeTag(number):size]
		switch data = data[size:]; kind {
		case protowire.VarintType:
			f.bits, _ = protowire.ConsumeVarint(value)
		case protowire.Fixed32Type:
			bits, _ := protowire.ConsumeFixed32(value)
			f.bits = uint64(bits)
		case protowire.Fixed64Type:
			f.bits, _ = protowire.ConsumeFixed64(value)
		default:
			f.bytes, _ = protowire.ConsumeBytes(value)
		}
		fields = append(fields, f)
	}
	return fields, nil
}

func protoValue(fields []protoField, number protowire.Number) (f protoField) {
	if i := slices.IndexFunc(fields, func(f protoField) bool { return f.number == number }); i >= 0 {
		f = fields[i]
	}
	return f
}
