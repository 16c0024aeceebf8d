// Package docs holds the manual, and the tests that keep the project's promises:
// that the manual's code compiles, that imports follow the layout, and that the
// API only grows. It has nothing to import.
package docs
