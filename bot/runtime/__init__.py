"""Wiring: settings, the database, the engine, and the service that keeps it going."""
