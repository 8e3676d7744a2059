"""What every model shares: settings, random numbers, compilation, workers and summaries."""
