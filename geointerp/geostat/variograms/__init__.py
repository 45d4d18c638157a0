"""Experimental variograms, and models fitted to the data or to them."""
