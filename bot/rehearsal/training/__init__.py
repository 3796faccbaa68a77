"""The training room: simulated phones and the wall in a browser. Only `eocbot demo` starts it."""
