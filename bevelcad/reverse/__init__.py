"""Finding the design behind an existing gear, from calliper readings or from a model."""
