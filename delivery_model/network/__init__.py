"""The worker-network model of Hill et al. (2021): a region of workers in 41 sectors.

`sectors.csv` and `published.csv` restate the study's parameters and its Tables S4 to S9 (PLOS
Computational Biology 17(6): e1009058). Workplace sizes derive from the Office for National
Statistics, "UK business: activity, size and location" (2020), and contain public sector information
licensed under the Open Government Licence v3.0.
"""
