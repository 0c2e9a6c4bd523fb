pytest_plugins = ["nbval_checks", "nbval_kernel"]  # In tests/book.
