"""Reports, and screening them."""
