"""File writers that need no CAD kernel."""
