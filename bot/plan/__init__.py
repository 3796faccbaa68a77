"""The plan: its schema, loading and checking; and the names, numbers and lengths of time that people type."""
