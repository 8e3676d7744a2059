"""What a plan asks of a site: what to do, what to order, and what cover to arrange."""
