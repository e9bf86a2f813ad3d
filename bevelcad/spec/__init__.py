"""What the user asked for: keys, values, files and templates."""
