"""The charts below the first screen."""
