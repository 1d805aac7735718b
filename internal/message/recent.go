package message

import (
	"encoding/binary"
	"slices"
	"sync"
)

// maxRecent bounds the sentences that are remembered, and maxName their keys and arguments in bytes.
const (
	maxRecent = 2048
	maxName   = 512
)

// sentences remembers those that were made lately. The axes of a fleet share most of theirs, and a template is slow to run.
type sentences struct {
	mutex  sync.RWMutex
	byName map[string]string
}

var recent sentences

func (s *sentences) find(name []byte) (string, bool) {
	s.mutex.RLock()
	defer s.mutex.RUnlock()
	sentence, ok := s.byName[string(name)]
	return sentence, ok
}

func (s *sentences) keep(name []byte, sentence string) {
	if len(name) > maxName {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.byName == nil || len(s.byName) >= maxRecent {
		s.byName = map[string]string{}
	}
	s.byName[string(name)] = sentence
}

// appendName adds bytes that no other text has.
func (t Text) appendName(name []byte) []byte {
	add := func(part string) { name = append(binary.AppendUvarint(name, uint64(len(part))), part...) }
	args := make([]string, 0, 8)
	for arg := range t.Args {
		args = append(args, arg)
	}
	slices.Sort(args)
	add(string(t.Key))
	for _, arg := range args {
		add(arg)
		add(t.Args[arg])
	}
	return name
}
