"""The Community-Workplace compartmental model of Poole et al. 2021."""
