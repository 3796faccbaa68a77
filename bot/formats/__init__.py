"""File formats. Nothing here knows the centre."""
