"""Getting messages in and out without losing one: the inbox, the outbox, deadlines and the senders."""
