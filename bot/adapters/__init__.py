"""One module for each platform, turning its messages into neutral ones and back. No centre rules live here."""
