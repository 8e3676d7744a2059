"""What stands between the pages and the models: jobs, the cache, limits, logs and gunicorn."""
