package standalone

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/textfile"
)

// backupName has no colon, which Windows allows in no name.
const backupName = "2006-01-02T150405Z.yaml"

// Backups is a folder of automatic backups.
type Backups struct{ Dir string }

// Take writes a backup unless there is nothing to save, and then thins out the old ones.
func (b Backups) Take(ctx context.Context, c fleet.Client, now time.Time) error {
	backup, err := c.Backup(ctx, fleet.Scope{})
	if err != nil || backup.Count() == 0 {
		return err
	}
	text := backup.Text()
	if err := os.MkdirAll(b.Dir, 0o700); err != nil {
		return err
	}
	if free, err := FreeBytes(b.Dir); err == nil && free < uint64(len(text))+NeededBytes {
		return errors.New("it would fill the disk")
	}
	if err := textfile.WritePrivate(filepath.Join(b.Dir, now.UTC().Format(backupName)), text); err != nil {
		return err
	}
	entries, err := os.ReadDir(b.Dir)
	var times []time.Time
	for _, entry := range entries {
		if at, other := time.Parse(backupName, entry.Name()); other == nil && !at.Equal(now.Truncate(time.Second)) {
			times = append(times, at)
		}
	}
	for _, at := range superfluous(times) {
		err = errors.Join(err, os.Remove(filepath.Join(b.Dir, at.Format(backupName))))
	}
	return err
}

// superfluous takes the times of the earlier backups, oldest first. Those that stay are the newest three, and the
// first of each of the last 14 days and 12 months that have any. So neither restarts nor a wrong clock push out old ones.
func superfluous(times []time.Time) []time.Time {
	kept := slices.Clone(times[max(0, len(times)-3):])
	for layout, periods := range map[string]int{time.DateOnly: 14, "2006-01": 12} {
		firsts := slices.CompactFunc(slices.Clone(times), func(a, b time.Time) bool { return a.Format(layout) == b.Format(layout) })
		kept = append(kept, firsts[max(0, len(firsts)-periods):]...)
	}
	return slices.DeleteFunc(times, func(at time.Time) bool { return slices.ContainsFunc(kept, at.Equal) })
}
