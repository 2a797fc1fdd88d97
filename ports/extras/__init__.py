"""What the paper lacks. The public names are exported by `ports`."""
