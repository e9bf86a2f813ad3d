"""A member as faces and edges, free of any CAD kernel."""
