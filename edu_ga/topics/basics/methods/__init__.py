"""The problems and experiments of the first lessons."""
