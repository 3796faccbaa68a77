"""The Common Alerting Protocol: reading alerts and feeds, and writing them. It knows nothing of the centre."""
