"""What a run leaves behind: the data model, the recorder and the file format."""
