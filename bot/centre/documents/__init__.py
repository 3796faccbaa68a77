"""Documents, from draft to issue."""
