"""Plain typed data and shortest paths. Imports nothing else of this package."""
