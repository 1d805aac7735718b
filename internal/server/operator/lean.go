package operator

import (
	"bytes"
	"context"
	"encoding/json"
	"net/http"
	"sync"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/apiutil"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/fleet"
)

// lean makes the three requests that each reading costs, with less work for both sides than the general
// client. A write sends only what the server will use, and gets back only the metadata. An answer is parsed once.
type lean struct {
	server  rest.Interface
	buffers sync.Pool
}

func newLean(config *rest.Config, transport *http.Client) (*lean, error) {
	server, err := apiutil.RESTClientForGVK(v1alpha1.GroupVersion.WithKind("Axis"), false, false, config, serializer.NewCodecFactory(fleet.Scheme()), transport)
	return &lean{server: server, buffers: sync.Pool{New: func() any { return &bytes.Buffer{} }}}, err
}

func (l *lean) getLedger(ctx context.Context, key client.ObjectKey, into *v1alpha1.AxisLedger, atLeast string) error {
	request := l.server.Get().Namespace(key.Namespace).Resource("axisledgers").Name(key.Name)
	if atLeast != "" {
		request = request.Param("resourceVersion", atLeast)
	}
	answer, err := request.Stream(ctx)
	if err != nil {
		return err
	}
	defer answer.Close()
	buffer, _ := l.buffers.Get().(*bytes.Buffer)
	defer l.buffers.Put(buffer)
	buffer.Reset()
	if _, err := buffer.ReadFrom(answer); err != nil {
		return err
	}
	return json.Unmarshal(buffer.Bytes(), into)
}

func (l *lean) writeLedger(ctx context.Context, request *rest.Request, stored *v1alpha1.AxisLedger) error {
	stored.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("AxisLedger"))
	return write(ctx, request.Namespace(stored.Namespace).Resource("axisledgers"), stored, &stored.ObjectMeta)
}

func (l *lean) updateStatus(ctx context.Context, axis *v1alpha1.Axis) error {
	body := struct {
		metav1.TypeMeta
		Metadata metav1.ObjectMeta    `json:"metadata"`
		Status   *v1alpha1.AxisStatus `json:"status"`
	}{
		metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "Axis"},
		metav1.ObjectMeta{Namespace: axis.Namespace, Name: axis.Name, UID: axis.UID, ResourceVersion: axis.ResourceVersion},
		&axis.Status,
	}
	return write(ctx, l.server.Put().Namespace(axis.Namespace).Resource("axes").Name(axis.Name).SubResource("status"), &body, &axis.ObjectMeta)
}

// write is strict, so that a CRD which has just been replaced by an older one refuses it, and drops no field.
func write[Body any](ctx context.Context, request *rest.Request, body *Body, written *metav1.ObjectMeta) error {
	text, err := json.Marshal(body)
	if err != nil {
		return err
	}
	result := request.Param("fieldValidation", metav1.FieldValidationStrict).SetHeader("Content-Type", "application/json").
		SetHeader("Accept", "application/json;as=PartialObjectMetadata;g=meta.k8s.io;v=v1,application/json").Body(text).Do(ctx)
	if err := result.Error(); err != nil {
		return err
	}
	text, _ = result.Raw() // it has no error
	var answer struct{ Metadata metav1.ObjectMeta }
	if err := json.Unmarshal(text, &answer); err != nil {
		return err
	}
	*written = answer.Metadata
	return nil
}

// leanReader reads ledgers that way.
type leanReader struct {
	client.Reader
	lean   *lean
	access *access
}

func (r leanReader) Get(ctx context.Context, key client.ObjectKey, object client.Object, options ...client.GetOption) error {
	if stored, ok := object.(*v1alpha1.AxisLedger); ok {
		err := r.lean.getLedger(ctx, key, stored, (&client.GetOptions{}).ApplyOptions(options).AsGetOptions().ResourceVersion)
		r.access.noteLedgerRead(key.Namespace, err)
		return err
	}
	return r.Reader.Get(ctx, key, object, options...)
}

// leanClient writes ledgers and the status of axes that way, unless a write has options.
type leanClient struct {
	client.Client
	lean *lean
}

func (c leanClient) Create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	if stored, ok := object.(*v1alpha1.AxisLedger); ok && options == nil {
		return c.lean.writeLedger(ctx, c.lean.server.Post(), stored)
	}
	return c.Client.Create(ctx, object, options...)
}

func (c leanClient) Update(ctx context.Context, object client.Object, options ...client.UpdateOption) error {
	if stored, ok := object.(*v1alpha1.AxisLedger); ok && options == nil {
		return c.lean.writeLedger(ctx, c.lean.server.Put().Name(stored.Name), stored)
	}
	return c.Client.Update(ctx, object, options...)
}

func (c leanClient) Status() client.SubResourceWriter { return leanStatus{c.Client.Status(), c.lean} }

type leanStatus struct {
	client.SubResourceWriter
	lean *lean
}

func (s leanStatus) Update(ctx context.Context, object client.Object, options ...client.SubResourceUpdateOption) error {
	if axis, ok := object.(*v1alpha1.Axis); ok && options == nil {
		return s.lean.updateStatus(ctx, axis)
	}
	return s.SubResourceWriter.Update(ctx, object, options...)
}
