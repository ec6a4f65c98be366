"""Measurements. Each module has a function `run` that prints its figures beside its baseline's."""
