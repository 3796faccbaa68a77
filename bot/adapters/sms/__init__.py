"""SMS gateways, one small module each."""
