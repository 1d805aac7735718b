// Package operator puts the manager together: cache, reconcilers, counters and
// the handlers that read the cache. A cluster and standalone run the same one.
package operator

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/discovery"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/record"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/config"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"axislife.dev/axislife/internal/version"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/controllers"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/counter"
	"axislife.dev/axislife/internal/output/metrics"
)

// Options configure a manager.
type Options struct {
	Install      string   // tells the replicas of this install from those of others
	Namespaces   []string // empty for all
	Sources      []*counter.Source
	Workers      int
	PageURL      string // empty if it is not known
	MetricLabels metrics.AllowList
	ProbeAddress string // empty for none
	PprofAddress string // likewise

	LeaderElect     bool
	LeaderID        string
	LeaderNamespace string
	LeaseDuration   time.Duration
}

// DefaultWorkers is how many axes are reconciled at once. They mostly wait for writes.
const DefaultWorkers = 16

// Operator is a manager that is ready to start.
type Operator struct {
	ctrl.Manager
	informers []cache.Informer
	access    *access
	stores    *stores
	orphans   func() []rollup.Orphan
	options   Options
	warnings  warnings
}

// New returns the operator for an API server.
func New(ctx context.Context, server *rest.Config, o Options) (*Operator, error) {
	server = rest.CopyConfig(server)
	server.UserAgent = cmp.Or(server.UserAgent, rest.DefaultKubernetesUserAgent())
	server.QPS = -1 // the number of workers is the limit
	// Compression costs the server more time than it saves within a cluster.
	server.DisableCompression = true
	direct, err := rest.TransportFor(server)
	if err != nil {
		return nil, err
	}
	lists, options := &access{next: direct, confined: len(o.Namespaces) > 0, lists: map[list]listState{}}, managerOptions(o)
	held := &stores{}
	options.Cache.HTTPClient, options.Cache.NewInformer = &http.Client{Transport: lists}, held.newInformer
	manager, err := ctrl.NewManager(server, options)
	if err != nil {
		return nil, err
	}

	// A standby fills its cache too, so that it serves metrics and takes over at once.
	op := &Operator{Manager: manager, access: lists, stores: held, options: o, warnings: warnings{texts: map[string]string{}}}
	for _, kind := range []client.Object{&v1alpha1.Axis{}, controllers.LedgerMetadata(), &v1alpha1.Cell{}} {
		informer, err := manager.GetCache().GetInformer(ctx, kind)
		if meta.IsNoMatchError(err) {
			return nil, fmt.Errorf("the cluster lacks the CRDs; install the chart, or run kubectl apply -k config/crd: %w", err)
		} else if err != nil {
			return nil, fmt.Errorf("cannot reach the cluster at %s: %w", server.Host, err)
		}
		op.informers = append(op.informers, informer)
	}

	describer, err := discovery.NewDiscoveryClientForConfig(server)
	if err != nil {
		return nil, err
	}
	guard := &schemaGuard{server: describer.OpenAPIV3WithContext(ctx), warn: op.Warn}
	if err := guard.admit(ctx); err != nil {
		return nil, err
	}

	// Core events, which kubectl describe reads and standalone serves.
	core, err := typedcorev1.NewForConfig(server)
	if err != nil {
		return nil, err
	}
	events := record.NewBroadcaster(record.WithContext(ctx))
	events.StartRecordingToSink(&typedcorev1.EventSinkImpl{Interface: core.Events("")})

	wire, err := newLean(server, manager.GetHTTPClient())
	if err != nil {
		return nil, err
	}
	hub := counter.NewHub(o.Sources)
	axes := &controllers.AxisReconciler{
		Client: leanClient{manager.GetClient(), wire}, Live: leanReader{manager.GetAPIReader(), wire, lists}, Clock: clock.RealClock{}, Axes: held, Counters: hub, Version: version.Exact(),
		Events: events.NewRecorder(manager.GetScheme(), corev1.EventSource{Component: "axislife"}),
	}
	op.orphans = axes.Orphans
	cells := &controllers.CellReconciler{Client: manager.GetClient(), Axes: held, Clock: clock.RealClock{}}
	return op, errors.Join(
		manager.Add(guard), manager.Add(hub), axes.SetupWithManager(manager, o.Workers), cells.SetupWithManager(ctx, manager),
		manager.AddHealthzCheck("ping", healthz.Ping), manager.AddReadyzCheck("cache", op.Ready))
}

func managerOptions(o Options) ctrl.Options {
	namespaces := map[string]cache.Config{}
	for _, name := range o.Namespaces {
		namespaces[name] = cache.Config{}
	}
	if len(namespaces) == 0 {
		namespaces = nil
	}
	return ctrl.Options{
		Scheme: fleet.Scheme(), MapperProvider: newMapper,
		Cache:  cache.Options{DefaultNamespaces: namespaces, DefaultTransform: slimAny, ReaderFailOnMissingInformer: true},
		Client: client.Options{FieldValidation: metav1.FieldValidationStrict},
		// First in, first out: a stream of readings must not starve the initial list.
		Controller:              config.Controller{UsePriorityQueue: new(false), SkipNameValidation: new(true), CacheSyncTimeout: 10 * time.Minute},
		Metrics:                 metricsserver.Options{BindAddress: "0"},
		HealthProbeBindAddress:  o.ProbeAddress,
		PprofBindAddress:        o.PprofAddress,
		GracefulShutdownTimeout: new(shutdownTimeout),

		LeaderElection: o.LeaderElect, LeaderElectionID: o.LeaderID, LeaderElectionNamespace: o.LeaderNamespace,
		LeaderElectionReleaseOnCancel: true,
		LeaseDuration:                 &o.LeaseDuration, RenewDeadline: new(o.LeaseDuration * 2 / 3), RetryPeriod: new(o.LeaseDuration * 2 / 15),
	}
}

// Start runs the operator until the context ends. A manager that is stopped before
// its cache has filled spins for ever, but has done nothing that needs undoing.
func (op *Operator) Start(ctx context.Context) error {
	stopped := make(chan error, 1)
	go func() { stopped <- op.Manager.Start(ctx) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-stopped:
		return err
	case <-time.After(shutdownTimeout + time.Second):
		return nil
	}
}

const shutdownTimeout = 2 * time.Second

// Ready returns an error until the cache is full, and while it may read nothing.
func (op *Operator) Ready(*http.Request) error {
	if !op.filled() {
		return errFilling
	}
	if !slices.Contains(slices.Collect(maps.Values(op.access.Readable())), true) {
		return errors.New("the operator may read none of its namespaces; mend its roles")
	}
	return nil
}

var errFilling = errors.New("the cache is still filling")

func (op *Operator) filled() bool {
	return !slices.ContainsFunc(op.informers, func(informer cache.Informer) bool { return !informer.HasSynced() })
}

// Fleet returns what the cache holds, or an error at once if it has not filled.
func (op *Operator) Fleet() (rollup.Fleet, error) {
	if !op.filled() {
		return rollup.Fleet{}, errFilling
	}
	fleet := op.stores.fleet()
	fleet.Orphans = op.orphans()
	return fleet, nil
}

// Axis returns one from the cache, likewise.
func (op *Operator) Axis(ctx context.Context, key client.ObjectKey) (*v1alpha1.Axis, error) {
	if !op.filled() {
		return nil, errFilling
	}
	axis, err := op.stores.Get(ctx, key)
	if axis == nil {
		return nil, cmp.Or[error](err, apierrors.NewNotFound(v1alpha1.GroupVersion.WithResource("axes").GroupResource(), key.Name))
	}
	return axis.Whole(), nil
}

// Ledger reads one from the server, if the cache knows of it.
func (op *Operator) Ledger(ctx context.Context, key client.ObjectKey) (*v1alpha1.AxisLedger, error) {
	if err := op.GetCache().Get(ctx, key, controllers.LedgerMetadata()); err != nil {
		return nil, err
	}
	stored := &v1alpha1.AxisLedger{}
	return stored, op.GetAPIReader().Get(ctx, key, stored)
}
