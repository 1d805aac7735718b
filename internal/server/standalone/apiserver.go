package standalone

import (
	"context"
	"fmt"
	"net"
	"runtime/debug"
	"strings"
	"time"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	extensions "k8s.io/apiextensions-apiserver/pkg/apiserver"
	extensionsoptions "k8s.io/apiextensions-apiserver/pkg/cmd/server/options"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	utilnet "k8s.io/apimachinery/pkg/util/net"
	"k8s.io/apimachinery/pkg/version"
	"k8s.io/apiserver/pkg/authentication/request/bearertoken"
	"k8s.io/apiserver/pkg/authorization/authorizer"
	"k8s.io/apiserver/pkg/endpoints/discovery/aggregated"
	"k8s.io/apiserver/pkg/endpoints/openapi"
	generic "k8s.io/apiserver/pkg/server"
	"k8s.io/apiserver/pkg/server/dynamiccertificates"
	"k8s.io/apiserver/pkg/server/egressselector"
	"k8s.io/apiserver/pkg/server/options"
	"k8s.io/apiserver/pkg/storage/storagebackend"
	utilcompatibility "k8s.io/apiserver/pkg/util/compatibility"
	"k8s.io/apiserver/pkg/util/feature"
	"k8s.io/component-base/compatibility"

	"axislife.dev/axislife/api/v1alpha1"
)

// startAPIServer builds the configuration by hand, since the stock one expects a
// cluster for authentication, admission and flow control.
func (s *Server) startAPIServer(ctx context.Context, etcd utilnet.DialFunc, d *door) error {
	config := generic.NewRecommendedConfig(extensions.Codecs)
	config.EffectiveVersion = builtVersion{utilcompatibility.DefaultBuildEffectiveVersion()}
	config.FeatureGate = feature.DefaultFeatureGate
	config.EnableProfiling = false
	config.MergedResourceConfig = extensions.DefaultAPIResourceConfigSource()
	config.AggregatedDiscoveryGroupManager = aggregated.NewResourceManager("apis")
	config.ShutdownWatchTerminationGracePeriod = 500 * time.Millisecond

	certificate, err := dynamiccertificates.NewStaticCertKeyContent(name, d.certPEM, d.keyPEM)
	if err != nil {
		return err
	}
	config.SecureServing = &generic.SecureServingInfo{Listener: d.listener, Cert: certificate}
	config.LoopbackClientConfig = d.ownConfig()
	config.LoopbackClientConfig.BearerToken = newToken() // whoever has this one is called system:apiserver
	config.ExternalAddress, config.PublicAddress = strings.TrimPrefix(d.config().Host, "https://"), net.IPv4(127, 0, 0, 1)
	gate, err := newGate(s.Dir, d.token, s.GuestToken)
	if err != nil {
		return err
	}
	config.Authentication.Authenticator, config.Authorization.Authorizer = bearertoken.New(gate), authorizer.AuthorizerFunc(gate.authorize)

	namer := openapi.NewDefinitionNamer(extensions.Scheme, coreScheme)
	config.OpenAPIConfig = generic.DefaultOpenAPIConfig(definitions, namer)
	config.OpenAPIV3Config = generic.DefaultOpenAPIV3Config(definitions, namer)

	storage := options.NewEtcdOptions(storagebackend.NewDefaultConfig("/registry", extensions.Codecs.LegacyCodec(apiextensionsv1.SchemeGroupVersion)))
	storage.StorageConfig.Transport.ServerList = []string{"http://127.0.0.1:1"} // never dialled
	storage.StorageConfig.Transport.EgressLookup = func(egressselector.NetworkContext) (utilnet.DialFunc, error) { return etcd, nil }
	if err := storage.ApplyTo(&config.Config); err != nil {
		return err
	}
	core, err := newCore(*storage)
	if err != nil {
		return err
	}
	config.AdmissionControl = core

	completed := (&extensions.Config{GenericConfig: config, ExtraConfig: extensions.ExtraConfig{
		CRDRESTOptionsGetter: extensionsoptions.NewCRDRESTOptionsGetter(*storage, config.ResourceTransformers, config.StorageObjectCountTracker),
		MasterCount:          1,
	}}).Complete()
	completed.GenericConfig.EnableDiscovery = true // Complete leaves it to an aggregator
	server, err := completed.New(generic.NewEmptyDelegate())
	if err != nil {
		return err
	}
	if err := core.install(server.GenericAPIServer); err != nil {
		return err
	}
	server.GenericAPIServer.Handler.NonGoRestfulMux.UnlistedHandleFunc(whoAmIPath, whoAmI)
	server.GenericAPIServer.Handler.NonGoRestfulMux.UnlistedHandleFunc(canIPath, gate.canI)
	// Clients that predate aggregated discovery find no group of a CRD by themselves.
	ours := metav1.GroupVersionForDiscovery{GroupVersion: v1alpha1.GroupVersion.String(), Version: v1alpha1.GroupVersion.Version}
	server.GenericAPIServer.DiscoveryGroupManager.AddGroup(metav1.APIGroup{
		Name: v1alpha1.GroupVersion.Group, Versions: []metav1.GroupVersionForDiscovery{ours}, PreferredVersion: ours,
	})
	server.GenericAPIServer.ShutdownTimeout = 500 * time.Millisecond

	// It outlives the caller's context, so that its clients can stop first.
	running, stop := context.WithCancel(context.WithoutCancel(ctx))
	stopped := make(chan struct{})
	prepared := server.GenericAPIServer.PrepareRun()
	go func() {
		defer close(stopped)
		s.fail(fmt.Errorf("the API server has stopped: %w", prepared.RunWithContext(running)))
	}()
	s.onStop(func() { stop(); await(stopped) })
	// Its start-up hooks end the process if they are cancelled, so they are let finish.
	return s.unlessFailed(running, func(ctx context.Context) error { return until(ctx, s.apiReady) })
}

// builtVersion reports the Kubernetes release of the libraries in this binary.
// Their own answer, without Kubernetes's build flags, is one that kubectl cannot parse.
type builtVersion struct{ compatibility.EffectiveVersion }

func (v builtVersion) Info() *version.Info {
	info := v.EffectiveVersion.Info()
	info.GitVersion, info.GitCommit = "v"+v.BinaryVersion().WithPatch(0).String(), ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range build.Deps {
			if release, ok := strings.CutPrefix(module.Version, "v0."); ok && module.Path == "k8s.io/apiserver" {
				info.GitVersion = "v1." + release
			}
		}
	}
	info.GitVersion += "+" + name
	return info
}
