"""Forms and exports."""
