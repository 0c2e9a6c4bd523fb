"""Studies that break one of the paper's assumptions: a file each, on one base."""
