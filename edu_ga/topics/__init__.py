"""The problems. Each topic has a model, `methods` that never draw, `readers`, `views`, and a table of `stories`."""
