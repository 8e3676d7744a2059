"""Questions asked of the models."""
