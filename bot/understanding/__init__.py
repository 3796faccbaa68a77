"""From what someone typed to what they mean. Pure functions: no database, no network."""
