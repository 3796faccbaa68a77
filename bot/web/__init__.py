"""What the bot serves over HTTP for people and monitors."""
