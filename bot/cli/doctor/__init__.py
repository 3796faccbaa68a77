"""`eocbot doctor`: whether the centre would work tonight, and how to mend it if not."""
