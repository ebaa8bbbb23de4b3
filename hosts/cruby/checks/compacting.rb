# Loaded before each check, so that every major collection moves objects, and there is one at the start.
GC.auto_compact = true
GC.compact
