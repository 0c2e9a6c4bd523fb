"""Sizes that meet both criteria. The scan and the horizons make up docs/proof.md."""
