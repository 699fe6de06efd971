"""What every room uses: the data model, errors, the tagset, data files, caches and safe writing."""
