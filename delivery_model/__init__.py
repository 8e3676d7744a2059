"""Models of infection at work, and the questions asked of them."""
