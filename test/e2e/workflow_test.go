package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// repository is a Git repository that starts as the example.
type repository struct {
	t   *testing.T
	dir string
}

func (r repository) run(script string, env ...string) rig.Result {
	r.t.Helper()
	shell := exec.Command("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script) // as GitHub runs a step
	shell.Dir, shell.Env = r.dir, slices.Concat(os.Environ(), toolsEnv(r.t), env)
	return rig.Finish(r.t, shell)
}

// toolsEnv puts the binary and kubectl on the path, and lets Git do without a configuration.
func toolsEnv(t *testing.T) []string {
	return []string{
		fmt.Sprintf("PATH=%s:%s:%s", filepath.Dir(rig.Axislife), filepath.Dir(rig.Tool(t, "kubectl")), os.Getenv("PATH")),
		"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com",
	}
}

// propose merges a branch with one edit, and runs the workflow's own steps on that, as a pull request does.
func (r repository) propose(file, old, replacement string) rig.Result {
	r.t.Helper()
	r.run("git checkout -q -B proposal").OK()
	text := read(r.t, filepath.Join(r.dir, file))
	fixture.Must(r.t, holds(text, old))
	rig.Write(r.t, r.dir, file, strings.Replace(text, old, replacement, 1))
	r.run("git commit -qam edit; git checkout -q main; git merge -q --no-ff --no-edit proposal").OK()

	var workflow struct {
		Jobs map[string]struct{ Steps []struct{ Name, Run string } }
	}
	fixture.Must(r.t, yaml.Unmarshal([]byte(read(r.t, filepath.Join(r.dir, ".github/workflows/check.yaml"))), &workflow))
	temp := r.t.TempDir()
	summary := filepath.Join(temp, "summary")
	var last rig.Result
	for _, step := range workflow.Jobs["check"].Steps {
		if step.Name != "" && last.Code == 0 { // the others fetch and build
			last = r.run(step.Run, "RUNNER_TEMP="+temp, "GITHUB_STEP_SUMMARY="+summary)
		}
	}
	if written := read(r.t, summary); written != last.Stdout {
		r.t.Errorf("the job's summary is %q", written)
	}
	return last
}

func TestExampleWorkflow(t *testing.T) {
	t.Parallel()
	r := repository{t, t.TempDir()}
	fixture.Must(t, os.CopyFS(r.dir, os.DirFS(rig.Root("examples/gitops"))))
	r.run("git init -q -b main; git add .; git commit -qm start").OK()
	const base = "base/r1/axes.yaml"

	t.Log("wear does not fail a pull request, neither the one that tells of it nor a later one")
	r.propose(base, "  mounting: {orientation: Vertical}", "  observedTravel: {totalKm: 90000}\n  mounting: {orientation: Vertical}").Expect(0, "The check passes: 3 axes changed")
	r.run("kubectl kustomize plant | axislife check -").Expect(1, "LifeUsedUp")

	t.Log("a rename is listed with its move")
	r.propose("cells/packing/kustomization.yaml", "namePrefix: packing-", "namePrefix: boxing-").Expect(0,
		"2 axes renamed", "axislife move packing-lift boxing-lift -n line-1", "axislife move packing-feeder boxing-feeder -n line-1")
	r.propose("cells/assembly/kustomization.yaml", "value: {cell: assembly}", "value: {cell: asembly}").Expect(0, "line-1/assembly-cell: No axis")

	t.Log("a heavier load fails, and making it less heavy does not")
	r.propose(base, "massKg: 12", "massKg: 45").Expect(1, "The check fails", "| 2 | line-1/assembly-feeder, line-1/boxing-feeder |", "180,700 → 3427", "LifeTooShort", "spec.validFrom")
	r.propose(base, "massKg: 45", "massKg: 44").Expect(0, "passes, with a finding")

	t.Log("a change that breaks the rendering fails, and the one that mends it passes")
	r.run("echo '  - nowhere' >> plant/kustomization.yaml; sed -i 's/massKg: 44/massKg: 12/' " + base + "; git commit -qam break").OK()
	r.propose("plant/kustomization.yaml", "  - nowhere\n", "").Expect(0, "6 axes added")
}
