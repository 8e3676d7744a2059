"""Where the defaults come from."""

STUDY = "Whitfield et al. 2022"
EXTENSION = "assumption (an extension of the study)"
YOURS = "your own figure"
PLACEHOLDER = "placeholder"
