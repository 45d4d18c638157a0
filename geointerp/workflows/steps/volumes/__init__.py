"""The steps of `volume` and `infill`, from their options to a study of the total."""
