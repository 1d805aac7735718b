package standalone

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime/debug"
	"time"

	"go.etcd.io/bbolt"
)

// NeededBytes is the room that the store may need at once: a new log file, a copy of
// one that it repairs, and the growth of its database.
const NeededBytes = 200 << 20

// fail reports the first thing that stops the server.
func (s *Server) fail(err error) {
	select {
	case s.Failed <- err:
	default:
	}
}

func (s *Server) storeFailed(cause error) { s.fail(s.diagnose(cause)) }

// FullDisk returns what to do if the disk of a data folder is too full, and otherwise nil.
func FullDisk(dir string, cause error) error {
	free, err := FreeBytes(dir)
	if isFull := err == nil && free < NeededBytes; !isFull {
		return nil
	}
	return fmt.Errorf("the disk of %s is full, with %d MiB free. Free at least %d MiB and start again; keep the folder, whose data is then recovered.\nThe cause was: %w",
		dir, free>>20, NeededBytes>>20, cause)
}

// diagnose says what is wrong with the data folder, and what to do. The store's own
// words do not tell a full disk from damage.
func (s *Server) diagnose(cause error) error {
	if full := FullDisk(s.Dir, cause); full != nil {
		return full
	}
	if errors.Is(cause, fs.ErrPermission) {
		return fmt.Errorf("this user may not use the data in %s; run as the user who made it, or hand the folder over: %w", s.Dir, cause)
	}
	return fmt.Errorf("the data in %s is damaged or cannot be written. If the disk is sound, move its folder etcd aside, start again, and run axislife restore with the newest backup from before the damage.\nThe cause was: %.300s", s.Dir, cause.Error())
}

// checkDatabase reads all of the store's database, which the store would do where
// nothing can catch its panic. This one may panic too.
func checkDatabase(path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{ReadOnly: true, Timeout: time.Second})
	if err != nil {
		return err
	}
	defer db.Close()
	return db.View(func(tx *bbolt.Tx) error {
		if tx.Size() > info.Size() {
			return errors.New("the database is cut short")
		}
		err := tx.ForEach(func(_ []byte, bucket *bbolt.Bucket) error {
			return bucket.ForEach(func(_, _ []byte) error { return nil })
		})
		if err == nil { // now that every page can be read, the library's own check is safe
			for fault := range tx.Check() {
				err = cmp.Or(err, fault)
			}
		}
		return err
	})
}
