"""`eocbot init`: the questions, and the files that the answers make."""
