package cache

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestDamagedEntriesAreAbsent(t *testing.T) {
	f := Folder{filepath.Join(t.TempDir(), "new"), 1000}
	if err := f.Put(Key{1}, []byte("value")); err != nil {
		t.Fatal(err)
	}
	info, _ := os.Stat(f.path(Key{1}))
	if value, ok := f.Get(Key{1}); !ok || string(value) != "value" || info.Mode().Perm() != 0o600 {
		t.Fatalf("got %q, %v, with the mode %v", value, ok, info.Mode())
	}
	entry, _ := os.ReadFile(f.path(Key{1}))
	sound := string(entry)
	for key, text := range map[Key]string{{2}: sound, {1}: strings.Replace(sound, "value", "valve", 1), {3}: sound[:9], {4}: ""} {
		if err := os.WriteFile(f.path(key), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if value, ok := f.Get(key); ok {
			t.Errorf("entry %d gave %q", key[0], value)
		}
	}
}

func TestTheLeastRecentlyUsedGoAndOtherFilesStay(t *testing.T) {
	f, value := Folder{t.TempDir(), 3 * 100}, make([]byte, 100-len(Key{}))
	age := func(path string, hours byte) error {
		return os.Chtimes(path, time.Time{}, time.Now().Add(-time.Duration(hours)*time.Hour))
	}
	var errs []error
	for k := range byte(3) {
		errs = append(errs, f.Put(Key{k}, value), age(f.path(Key{k}), 9-k))
	}
	want := map[string]bool{f.path(Key{0}): true, f.path(Key{1}): false, f.path(Key{2}): true, f.path(Key{3}): true}
	for name, hours := range map[string]byte{"thesis.gomrpc": 99, ".mrpc-1-A.partial": 1, ".mrpc-2-B.partial": 0} {
		path := filepath.Join(f.Dir, name)
		want[path], errs = hours != 1, append(errs, os.WriteFile(path, make([]byte, 999), 0o600), age(path, hours))
	}
	f.Get(Key{0})
	if err := errors.Join(append(errs, f.Put(Key{3}, value))...); err != nil {
		t.Fatal(err)
	}
	if f.Put(Key{4}, make([]byte, 300)) == nil {
		t.Error("an entry above the limit was taken")
	}
	for path, kept := range want {
		if _, err := os.Stat(path); (err == nil) != kept {
			t.Errorf("%s: kept should be %v; %v", filepath.Base(path), kept, err)
		}
	}
}
