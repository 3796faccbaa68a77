"""The centre's own files: its plan and its roster."""
