"""The console: three pages for a computer or a tablet. Each action is a chat command, so they hold no rules."""
