"""What every mechanism shares: the transaction, people, permissions, logs, timers and sending."""
