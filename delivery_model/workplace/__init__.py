"""The agent-based depot model of Whitfield et al. (2022)."""
