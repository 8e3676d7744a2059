"""Settings on a page: their controls, their checks and their stores."""
