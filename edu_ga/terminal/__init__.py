"""The terminal view: tables and text pictures, drawn with rich."""
