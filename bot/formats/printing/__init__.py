"""Turning a paper into a file: PDF, XLSX, CSV, JSON, GeoJSON or KML. It knows nothing of the centre's rules."""
