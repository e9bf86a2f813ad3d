"""All that is said to a user about a design: why it is refused, what to heed, what to change."""
