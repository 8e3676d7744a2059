"""The web layer: pages, controls, charts and exports, and the server beneath them."""
