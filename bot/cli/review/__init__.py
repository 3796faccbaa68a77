"""What `eocbot plan check` says about a plan, beyond what reading it finds."""
