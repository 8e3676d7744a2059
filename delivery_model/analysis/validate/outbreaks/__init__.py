"""The workplace model against real outbreaks of 2020."""
