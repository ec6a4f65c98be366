"""Word lists that tell expansion when a demonym or place name is something else."""
