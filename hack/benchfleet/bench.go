package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/client-go/discovery"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/server/operator"
	"axislife.dev/axislife/test/rig"
)

// watched is the namespace of the operator's axes.
const watched = "fleet"

// bench is a cluster, and the operator that may be running against it.
type bench struct {
	client.WithWatch
	server          rest.Interface
	kubeconfig, dir string

	operator             *exec.Cmd
	metrics, page, pprof string
	peakMiB              float64
	profile              string // a file, or empty
}

func newBench(cluster *rig.Cluster, dir string) (*bench, error) {
	config := rest.CopyConfig(cluster.Config)
	config.QPS, config.DisableCompression = -1, true
	c, err := client.NewWithWatch(config, client.Options{Scheme: fleet.Scheme()})
	if err != nil {
		return nil, err
	}
	return &bench{WithWatch: c, server: discovery.NewDiscoveryClientForConfigOrDie(config).RESTClient(), kubeconfig: cluster.Kubeconfig, dir: dir}, nil
}

// each does work for 0 to n-1 with as many workers as the operator has.
func each(n int, work func(int) error) error {
	var group errgroup.Group
	group.SetLimit(operator.DefaultWorkers)
	for i := range n {
		group.Go(func() error { return work(i) })
	}
	return group.Wait()
}

func until(ctx context.Context, interval time.Duration, done wait.ConditionWithContextFunc) error {
	return wait.PollUntilContextTimeout(ctx, interval, 10*time.Minute, true, done)
}

func (b *bench) startOperator(args ...string) error {
	b.metrics, b.page, b.pprof = rig.Address(), rig.Address(), rig.Address()
	b.operator = exec.Command(rig.Root("bin/axislife"), append([]string{
		"operator", "--kubeconfig", b.kubeconfig, "--namespaces", watched, "--health-probe-bind-address=0",
		"--metrics-bind-address", b.metrics, "--web-bind-address", b.page, "--pprof-bind-address", b.pprof,
	}, args...)...)
	var chart struct {
		SoftMemoryLimit string `json:"softMemoryLimit"`
	}
	values, err := os.ReadFile(rig.Root("charts/axislife/values.yaml"))
	if err := cmp.Or(err, yaml.Unmarshal(values, &chart)); err != nil {
		return err
	}
	b.operator.Env = append([]string{"GOMEMLIMIT=" + chart.SoftMemoryLimit}, os.Environ()...)
	return b.operator.Start()
}

// saveProfile writes one of the operator's profiles, if any are asked for.
func (b *bench) saveProfile(query, suffix string) {
	if b.profile == "" {
		return
	}
	_, data, err := rig.Get("http://" + b.pprof + "/debug/pprof/" + query)
	if err = cmp.Or(err, os.WriteFile(b.profile+suffix, []byte(data), 0o644)); err != nil {
		log.Print(err)
	}
}

// saveServerProfile does the same for the API server's processor time.
func (b *bench) saveServerProfile(ctx context.Context, suffix string) {
	if b.profile == "" {
		return
	}
	data, err := b.server.Get().AbsPath("/debug/pprof/profile").Param("seconds", "12").DoRaw(ctx)
	if err = cmp.Or(err, os.WriteFile(b.profile+suffix, data, 0o644)); err != nil {
		log.Print(err)
	}
}

func (b *bench) stopOperator() {
	if b.operator == nil {
		return
	}
	status := proc(b.operator.Process.Pid, "status")
	peak := sum(status, `(?m)^VmHWM:\s+(\d+)`) / 1024
	log.Printf("the operator's peak was %.0f MiB; %.0f MiB are pages of its binary", peak, sum(status, `(?m)^RssFile:\s+(\d+)`)/1024)
	b.peakMiB = max(b.peakMiB, peak)
	_ = b.operator.Process.Kill() // it may have ended
	_ = b.operator.Wait()
	b.operator = nil
}

func proc(pid int, file string) string {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, file)) // a process that is gone has no figures
	return string(text)
}

// cpu returns the processor time of the operator, and of this program's other
// children: the API server and etcd. Linux counts it in hundredths of a second.
func (b *bench) cpu() (operator, server time.Duration) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, _ := strconv.Atoi(entry.Name())
		fields := strings.Fields(proc(pid, "stat"))
		if len(fields) < 15 || fields[3] != strconv.Itoa(os.Getpid()) {
			continue
		}
		used := time.Duration(sum(fields[13]+" "+fields[14], `(\d+)`)) * 10 * time.Millisecond
		if b.operator != nil && pid == b.operator.Process.Pid {
			operator = used
		} else {
			server += used
		}
	}
	return operator, server
}

// sum adds up the first group of every match.
func sum(text, pattern string) (total float64) {
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		x, err := strconv.ParseFloat(m[1], 64)
		if err != nil {
			panic(err)
		}
		total += x
	}
	return total
}

// writes returns how many writes to some resources the API server has been asked
// for, whether or not they changed anything.
func (b *bench) writes(ctx context.Context, resources string) (int, error) {
	text, err := b.server.Get().AbsPath("/metrics").DoRaw(ctx)
	n := sum(string(text), `(?m)^apiserver_request_total\{.*resource="(?:`+resources+`)".*verb="(?:POST|PUT|PATCH|APPLY|DELETE)".*\} (\S+)$`)
	if err == nil && n == 0 {
		err = errors.New("the API server counts no writes at all")
	}
	return int(n), err
}

// revision returns etcd's count of changes, which costs next to nothing to ask for.
func (b *bench) revision(ctx context.Context) (int, error) {
	var list v1alpha1.CellList
	if err := b.List(ctx, &list, client.InNamespace("default")); err != nil {
		return 0, err
	}
	return strconv.Atoi(list.ResourceVersion)
}

// awaitAll waits until a test holds for every watched axis.
func (b *bench) awaitAll(ctx context.Context, test func(*v1alpha1.AxisStatus) bool) error {
	return until(ctx, time.Second, func(ctx context.Context) (bool, error) {
		var list v1alpha1.AxisList
		err := b.List(ctx, &list, client.InNamespace(watched))
		for i := range list.Items {
			if !test(&list.Items[i].Status) {
				return false, err
			}
		}
		return true, err
	})
}

// slowest returns the longest of five fetches of a page that must hold a text.
func slowest(url, text string) (longest time.Duration, err error) {
	for range 5 {
		start := time.Now()
		status, body, err := rig.Get(url)
		longest = max(longest, time.Since(start))
		if err != nil || status != http.StatusOK || !strings.Contains(body, text) {
			return 0, errors.Join(err, fmt.Errorf("%s answers %d without %q", url, status, text))
		}
	}
	return longest, nil
}
