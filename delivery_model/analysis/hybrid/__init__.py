"""Questions asked of the worker-network model."""
