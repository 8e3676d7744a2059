"""Users' files: the drop zone, and the dialog that shows how each was read."""
