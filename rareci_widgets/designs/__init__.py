"""Studies that break one of the paper's assumptions. Each is a subclass of `base.Design`."""
