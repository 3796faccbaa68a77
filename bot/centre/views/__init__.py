"""Read-outs across the mechanisms: the situation, searches, and what waits for whom."""
