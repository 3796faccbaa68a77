"""What lets people talk to the centre as they would to a person: offers, undoing, questions and replies."""
