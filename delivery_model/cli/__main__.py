"""`python -m delivery_model.cli`."""

import sys

from delivery_model.cli import main

sys.exit(main())
