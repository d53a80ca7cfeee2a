"""What finite families share: paths, counts, ranks and samples."""
