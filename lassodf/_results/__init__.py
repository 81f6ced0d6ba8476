"""What all paths, fits and cross-validations share: their methods, displays and pickles."""
