package operator

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/klauspost/compress/zstd"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/zeros"
)

// slim drops from an object what the cache need not hold. An update without
// managed fields leaves them as they are, and a status update ignores annotations.
// A ledger's text would be most of the heap, so it is held compressed, and without
// the tables that follow from its facts.
func slim(object any) (any, error) {
	switch o := object.(type) {
	case *v1alpha1.Axis:
		hasZero := len(zeros.Stored(o)) > 0 // which only the managed fields show
		if !hasZero {
			o.ManagedFields = nil
		}
		if delete(o.Annotations, corev1.LastAppliedConfigAnnotation); len(o.Annotations) == 0 {
			o.Annotations = nil
		}
		o.Status.Conditions = slices.Clone(o.Status.Conditions) // decoding leaves spare room
		share(o)
	case *v1alpha1.AxisLedger:
		o.ManagedFields = nil
		shareTexts(&o.APIVersion, &o.Kind, &o.Namespace, &o.Spec.Model)
		if o.Spec.Format == v1alpha1.LedgerFormat && o.Spec.Facts != "" {
			o.Spec.Periods, o.Spec.History, o.Spec.Maintenance = "", "", ""
		}
		for _, table := range tables(o) {
			if len(*table) > minPacked && !strings.HasPrefix(*table, packed) {
				*table = string(packer().EncodeAll([]byte(*table), nil))
			}
		}
	case *v1alpha1.Cell:
		o.ManagedFields = nil
	}
	return object, nil
}

const (
	minPacked = 256
	// packed starts every zstd frame. It is not UTF-8, so no text from the server has it.
	packed = "\x28\xb5\x2f\xfd"
)

// The constructors fail only on invalid options.
var (
	packer = sync.OnceValue(func() *zstd.Encoder {
		encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedDefault), zstd.WithWindowSize(64<<10), zstd.WithEncoderConcurrency(1), zstd.WithAllLitEntropyCompression(true))
		return encoder
	})
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		decoder, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true))
		return decoder
	})
)

func tables(l *v1alpha1.AxisLedger) []*string {
	return []*string{&l.Spec.Facts, &l.Spec.Periods, &l.Spec.History, &l.Spec.Maintenance}
}

// slimCache unpacks the ledger that a reader gets. A list has only their short fields to read.
type slimCache struct{ cache.Cache }

func newSlimCache(server *rest.Config, options cache.Options) (cache.Cache, error) {
	options.DefaultTransform = slim
	c, err := cache.New(server, options)
	return slimCache{c}, err
}

func (c slimCache) Get(ctx context.Context, key client.ObjectKey, object client.Object, options ...client.GetOption) error {
	err := c.Cache.Get(ctx, key, object, options...)
	if l, ok := object.(*v1alpha1.AxisLedger); ok && err == nil {
		return unpack(l)
	}
	return err
}

func unpack(l *v1alpha1.AxisLedger) error {
	for _, table := range tables(l) {
		if strings.HasPrefix(*table, packed) {
			text, err := unpacker().DecodeAll([]byte(*table), nil)
			if err != nil {
				return err
			}
			*table = string(text)
		}
	}
	return nil
}
