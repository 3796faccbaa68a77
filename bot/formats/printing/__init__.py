"""Turning a paper into a file: PDF, XLSX, CSV or JSON. It knows nothing of the centre's rules."""
