"""One folder for each channel, turning its messages into neutral ones and back. No centre rules live here."""
