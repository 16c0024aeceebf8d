package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

const (
	// CacheVariable names the cache's folder, or is "off".
	CacheVariable = "GOMRPC_FIT_CACHE"
	// notebookVariable is set by GoNB for the program of each cell.
	notebookVariable = "GONB_PIPE"
	cacheLimit       = 2 << 30
)

// SlowWork is the time from which a result is worth keeping.
var SlowWork = 500 * time.Millisecond

// cacheFolder returns the cache, if there is one. Unless the user says otherwise
// only notebooks have one, since each of their cells runs the chain anew.
func cacheFolder() (f folder, ok bool) {
	dir := os.Getenv(CacheVariable)
	if dir == "" && os.Getenv(notebookVariable) != "" {
		if home, err := os.UserCacheDir(); err == nil {
			dir = filepath.Join(home, "gomrpc", "fits")
		}
	}
	return folder{Dir: dir, Limit: cacheLimit}, dir != "" && !strings.EqualFold(dir, "off")
}

// keyOf digests all that the engine's answer depends on: its code, its data,
// and the arguments of the call. It fails where the code has no certain identity.
func keyOf(data mrpc.Data, call []any) (key cacheKey, ok bool) {
	code, certain := build()
	return sha256.Sum256(fmt.Appendf(nil, "%q %s %v %q %#v", code, hashData(data), settingsOf(data), data.Symbols, call)), certain
}

// Cached returns what compute does, from the cache if an earlier process kept it.
// The call's values must hold no pointers. Errors are never kept. If a result
// cannot be kept, warn hears of it.
func Cached[T any](ctx context.Context, data mrpc.Data, call []any, warn func(...note.Note), compute func() (*T, error)) (*T, error) {
	cache, enabled := cacheFolder()
	if !enabled || ctx.Err() != nil {
		return compute()
	}
	key, certain := keyOf(data, call)
	if !certain {
		return compute()
	}
	if entry, found := cache.Get(key); found {
		if kept := new(T); gob.NewDecoder(bytes.NewReader(entry)).Decode(kept) == nil {
			return kept, nil
		}
	}
	start := time.Now()
	value, err := compute()
	if err != nil || time.Since(start) < SlowWork {
		return value, err
	}
	var entry bytes.Buffer
	if err = gob.NewEncoder(&entry).Encode(value); err == nil {
		err = cache.Put(key, entry.Bytes())
	}
	if err != nil {
		warn(say.Caution(note.Output, "The result could not be kept for later use: %v.", err).
			Advise("Set %s to another folder, or to off.", CacheVariable).Note)
	}
	return value, nil
}
