"""Opening and closing an incident, and what runs while it is open."""
