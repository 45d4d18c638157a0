"""The original programs' decks. Each reader returns the text of the options that the deck sets."""
