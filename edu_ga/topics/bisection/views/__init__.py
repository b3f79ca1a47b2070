"""Pictures, tables and captions."""
