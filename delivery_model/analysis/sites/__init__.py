"""One plan at many sites: what it means at each, its effects, and the company's totals."""
