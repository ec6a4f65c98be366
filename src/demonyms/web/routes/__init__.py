"""What the server answers: one module to each kind of client."""
