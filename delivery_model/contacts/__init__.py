"""Super-spreading risk from a workplace's own contact log (Vazquez et al. 2021)."""
