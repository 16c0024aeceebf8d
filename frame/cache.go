package frame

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

	"github.com/gomrpc/gomrpc/frame/internal/cache"
	"github.com/gomrpc/gomrpc/mrpc"
)

const (
	// cacheVariable names the cache's folder, or is "off".
	cacheVariable = "GOMRPC_FIT_CACHE"
	// notebookVariable is set by GoNB for the program of each cell.
	notebookVariable = "GONB_PIPE"
	cacheLimit       = 2 << 30
)

// slowWork is the time from which a result is worth keeping.
var slowWork = 500 * time.Millisecond

// cacheFolder returns the cache, if there is one. Unless the user says otherwise
// only notebooks have one, since each of their cells runs the chain anew.
func cacheFolder() (folder cache.Folder, ok bool) {
	dir := os.Getenv(cacheVariable)
	if dir == "" && os.Getenv(notebookVariable) != "" {
		if home, err := os.UserCacheDir(); err == nil {
			dir = filepath.Join(home, "gomrpc", "fits")
		}
	}
	return cache.Folder{Dir: dir, Limit: cacheLimit}, dir != "" && !strings.EqualFold(dir, "off")
}

// cacheKey digests all that the engine's answer depends on: its code, its data,
// and the arguments of the call. It fails where the code has no certain identity.
func cacheKey(data mrpc.Data, call []any) (key cache.Key, ok bool) {
	code, certain := build()
	return sha256.Sum256(fmt.Appendf(nil, "%q %s %v %#v", code, hashData(data), data.Beta, call)), certain
}

// cached returns what compute does, from the cache if an earlier process kept it.
// The call's values must hold no pointers. Errors are never kept.
func cached[T any](ctx context.Context, data mrpc.Data, call []any, compute func() (*T, error)) (*T, error) {
	folder, ok := cacheFolder()
	var key cache.Key
	if ok = ok && ctx.Err() == nil; ok {
		key, ok = cacheKey(data, call)
	}
	if !ok {
		return compute()
	}
	if entry, found := folder.Get(key); found {
		if kept := new(T); gob.NewDecoder(bytes.NewReader(entry)).Decode(kept) == nil {
			return kept, nil
		}
	}
	start := time.Now()
	value, err := compute()
	if err != nil || time.Since(start) < slowWork {
		return value, err
	}
	var entry bytes.Buffer
	if err = gob.NewEncoder(&entry).Encode(value); err == nil {
		err = folder.Put(key, entry.Bytes())
	}
	if err != nil {
		notify(fmt.Sprintf("The result could not be kept for later use: %v. Set %s to another folder, or to off.", err, cacheVariable))
	}
	return value, nil
}
