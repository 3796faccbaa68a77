"""What every message passes through: understand, resolve, authorise, act, reply."""
