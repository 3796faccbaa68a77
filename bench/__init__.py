"""`make bench`: the real process against loopback platforms. docs/performance.md has the figures."""
