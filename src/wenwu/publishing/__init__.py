"""The dataset on disk, and remote stores."""
