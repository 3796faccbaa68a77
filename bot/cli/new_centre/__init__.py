"""`eocbot init`: how its answers are read, and the files that they make."""
