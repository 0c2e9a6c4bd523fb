"""A table as cells under a header, before anything is known of what they mean."""
