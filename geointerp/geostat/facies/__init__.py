"""Facies: the chance of each class, realisations of the classes, and of a property within them."""
