"""Work: tasks, requests and reminders."""
