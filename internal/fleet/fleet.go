// Package fleet is what the commands do on an API server: apply manifests, edit
// ledgers, back up and restore.
package fleet

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/retry"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/manifest"
)

// Scheme returns the scheme of the kinds that axislife handles.
var Scheme = sync.OnceValue(func() *runtime.Scheme {
	scheme := runtime.NewScheme()
	utilruntime.Must(errors.Join(corev1.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)))
	return scheme
})

// Client talks to a cluster or to standalone.
type Client struct{ client.Client }

// Connect returns a client without a cache.
func Connect(server *rest.Config) (Client, error) {
	server = rest.CopyConfig(server)
	server.QPS = -1
	c, err := client.New(server, client.Options{Scheme: Scheme(), FieldOwner: asKubectl})
	return Client{c}, err
}

// again repeats a read and write that has lost a race.
func again(attempt func() error) error {
	backoff := wait.Backoff{Steps: 12, Duration: 10 * time.Millisecond, Factor: 1.5, Jitter: 1}
	return retry.OnError(backoff, func(err error) bool { return apierrors.IsConflict(err) || apierrors.IsAlreadyExists(err) }, attempt)
}

// forEach works through objects a few at a time. One that fails does not stop the others.
func forEach[T client.Object](objects []T, work func(T) error) error {
	errs := make([]error, len(objects))
	var group errgroup.Group
	group.SetLimit(8)
	for i, object := range objects {
		kind := kindOf(object)
		group.Go(func() error {
			if err := work(object); err != nil {
				errs[i] = fmt.Errorf("%s %s: %w", kind, client.ObjectKeyFromObject(object), err)
			}
			return nil
		})
	}
	return errors.Join(append(errs, group.Wait())...)
}

func kindOf(object client.Object) string { return object.GetObjectKind().GroupVersionKind().Kind }

// ApplyAll makes the server's objects those of the manifests, in a way that kubectl
// apply can carry on from. Ledgers among them are restored, which never undoes
// newer history.
func (c Client) ApplyAll(ctx context.Context, objects []client.Object) error {
	return inOrder(objects, func(object client.Object) error {
		if saved, ok := object.(*v1alpha1.AxisLedger); ok {
			return c.applyLedger(ctx, saved, time.Now())
		}
		content, err := manifest.Content(object)
		if err != nil {
			return err
		}
		// This is the form in which kubectl notes what it applied.
		annotations := map[string]string{}
		maps.Copy(annotations, object.GetAnnotations())
		delete(annotations, corev1.LastAppliedConfigAnnotation)
		noted := unstructured.Unstructured{Object: content}
		noted.SetAnnotations(annotations)
		applied, err := noted.MarshalJSON()
		if err != nil {
			return err
		}
		annotations[corev1.LastAppliedConfigAnnotation] = string(applied)
		object.SetAnnotations(annotations)
		return c.put(ctx, object)
	})
}

// inOrder takes namespaces, then ledgers, then the rest, so that no axis is
// assessed before its history is there.
func inOrder(objects []client.Object, work func(client.Object) error) error {
	var rounds [3][]client.Object
	for _, object := range objects {
		round := 2
		switch object.(type) {
		case *corev1.Namespace:
			round = 0
		case *v1alpha1.AxisLedger:
			round = 1
		}
		prepare(object)
		rounds[round] = append(rounds[round], object)
	}
	return errors.Join(forEach(rounds[0], work), forEach(rounds[1], work), forEach(rounds[2], work))
}

// prepare makes an object from a file ready to be created.
func prepare(object client.Object) {
	_, isNamespace := object.(*corev1.Namespace)
	if !isNamespace && object.GetNamespace() == "" {
		object.SetNamespace(corev1.NamespaceDefault)
	}
	object.SetResourceVersion("")
	object.SetUID("")
	object.SetManagedFields(nil)
}

// live returns the server's version of an object, which it leaves as it is.
func (c Client) live(ctx context.Context, object client.Object) (client.Object, error) {
	live, ok := object.DeepCopyObject().(client.Object)
	if !ok {
		return nil, fmt.Errorf("%T is no object", object)
	}
	return live, c.Get(ctx, client.ObjectKeyFromObject(object), live)
}

// put creates an object or replaces it.
func (c Client) put(ctx context.Context, object client.Object) error {
	return again(func() error {
		live, err := c.live(ctx, object)
		if apierrors.IsNotFound(err) {
			object.SetResourceVersion("")
			return c.Create(ctx, object)
		} else if err != nil {
			return err
		}
		object.SetResourceVersion(live.GetResourceVersion())
		return c.Update(ctx, object)
	})
}

// Axes returns the axes of a namespace, or of all for "".
func (c Client) Axes(ctx context.Context, namespace string) ([]v1alpha1.Axis, error) {
	return c.Select(ctx, Scope{Namespace: namespace})
}

// Probe returns an error unless the server answers and has the CRDs.
func (c Client) Probe() error {
	_, err := c.IsObjectNamespaced(&v1alpha1.Axis{})
	return err
}
