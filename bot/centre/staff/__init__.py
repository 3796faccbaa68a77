"""The roster, duty, shifts and check-ins."""
