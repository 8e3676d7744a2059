"""The pages. Each module or package here that has a `PAGE` joins the navigation."""
