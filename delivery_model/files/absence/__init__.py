"""A site's own records of absence or cases."""
