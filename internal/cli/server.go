package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"sync/atomic"

	"github.com/go-logr/logr"
	"github.com/go-logr/logr/funcr"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	"k8s.io/klog/v2"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/server/standalone"
)

// server is the API server that kubectl would talk to with the same flags.
type server struct{ clientcmd.ClientConfig }

func serverFlags(cmd *cobra.Command) server {
	rules, overrides := clientcmd.NewDefaultClientConfigLoadingRules(), &clientcmd.ConfigOverrides{}
	flags := cmd.Flags()
	flags.StringVar(&rules.ExplicitPath, "kubeconfig", "", "the kubeconfig `file`, as for kubectl, whose other flags work too")
	all := pflag.NewFlagSet("kubectl", pflag.ContinueOnError)
	names := clientcmd.RecommendedConfigOverrideFlags("")
	names.ClusterOverrideFlags.APIServer.ShortName = "s"
	clientcmd.BindOverrideFlags(overrides, all, names)
	all.VisitAll(func(f *pflag.Flag) {
		f.Hidden = f.Name != "namespace" && f.Name != "context"
		flags.AddFlag(f)
	})
	return server{clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, overrides)}
}

func (s server) config() (*rest.Config, error) {
	config, err := s.ClientConfig.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, errors.New("no server is configured; set KUBECONFIG or give --kubeconfig (standalone writes one into its data folder)")
	}
	return config, err
}

// connect returns a client and the namespace that is in force.
func (s server) connect() (fleet.Client, string, error) {
	setLogger(logr.Discard())
	config, err := s.config()
	if err != nil {
		return fleet.Client{}, "", err
	}
	namespace, _, err := s.Namespace()
	if err != nil {
		return fleet.Client{}, "", err
	}
	c, err := fleet.Connect(config)
	if err == nil {
		err = c.Probe()
	}
	if err != nil {
		return fleet.Client{}, "", fmt.Errorf("cannot reach axislife at %s; is it running, and is that the right kubeconfig? %w", config.Host, err)
	}
	return c.ForOperator(), namespace, nil
}

// reach returns a client, and the axis that an argument names or has as its display name.
func (s server) reach(ctx context.Context, name string) (fleet.Client, types.NamespacedName, error) {
	c, namespace, err := s.connect()
	if err != nil {
		return c, types.NamespacedName{}, err
	}
	key, err := c.Resolve(ctx, axisKey(namespace, name))
	return c, key, err
}

// reachAll is reach for the axes that -l picks, or else for the one in the first argument.
func (s server) reachAll(ctx context.Context, selected *picker, args []string) (fleet.Client, []types.NamespacedName, error) {
	if !selected.given() {
		c, key, err := s.reach(ctx, args[0])
		return c, []types.NamespacedName{key}, err
	}
	c, namespace, err := s.connect()
	if err != nil {
		return c, nil, err
	}
	axes, err := c.Select(ctx, selected.scope(namespace))
	keys := make([]types.NamespacedName, len(axes))
	for i := range axes {
		keys[i] = types.NamespacedName{Namespace: axes[i].Namespace, Name: axes[i].Name}
	}
	return c, keys, err
}

// about names the axis of an error, which may be nil.
func about(key types.NamespacedName, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", key, err)
}

func newLogger(w io.Writer, format string, level slog.Level) logr.Logger {
	options := &slog.HandlerOptions{Level: level}
	if format == "json" {
		return logr.FromSlogHandler(slog.NewJSONHandler(w, options))
	}
	return logr.FromSlogHandler(slog.NewTextHandler(w, options))
}

// setLogger sends the logs of controller-runtime and of the Kubernetes libraries to one place.
func setLogger(logger logr.Logger) {
	log.SetLogger(logger)
	klog.SetLogger(logger)
}

// hushKlog silences the API server, which reports routine matters as errors, except
// for the error with which it ends the process. That can come before the store has told of a full disk.
func hushKlog(w io.Writer, dataDir string) {
	var last atomic.Pointer[string]
	last.Store(new("run with -v for the cause"))
	klog.SetLogger(funcr.New(func(_, line string) { last.Store(&line) }, funcr.Options{Verbosity: -1}))
	klog.OsExit = func(int) {
		failure := fmt.Errorf("the API server has failed: %s", *last.Load())
		say(w, "axislife: %v", cmp.Or(standalone.FullDisk(dataDir, failure), failure))
		os.Exit(exitTrouble)
	}
}
