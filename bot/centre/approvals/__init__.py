"""Commands that wait: for their sender's confirmation, or for someone senior."""
