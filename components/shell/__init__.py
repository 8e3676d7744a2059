"""What surrounds and makes up every page: the frame, the addresses and the common parts."""
